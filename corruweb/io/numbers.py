"""Numbers as people type them: decimal commas, grouped thousands and units."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from corruweb.errors import InputError
from corruweb.io.grids import Cell
from corruweb.io.units import is_unit

DECIMAL_MARKS = {"point": ".", "comma": ","}

_QUANTITY = re.compile(r"([-+]?)([.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*)([eE][-+]?\d+)?\s*(.*)")
_RAISED = re.compile(r"(?<=\d)(?=[⁺⁻⁰¹²³⁴-⁹])")
_TIMES_TEN = re.compile(r"(?<=\d) ?[xX×*·⋅] ?10 ?(?:\^|\*\*) ?(?=[-+]?\d)")
_READS_WITH = {
    ".": re.compile(r"(\d*|[1-9]\d{0,2}([, '’]\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?"),
    ",": re.compile(r"(\d*|[1-9]\d{0,2}([. '’]\d{3})+)(,\d*)?"),
}


@dataclass(frozen=True)
class NumberStyle:
    """`mark` is the table's decimal mark, if known. `grouped`: the other mark parts thousands.

    `stated` means that --decimal gave the mark, and `in_table` that it could.
    """

    mark: str = ""
    grouped: bool = False
    stated: bool = False
    in_table: bool = True

    def read(self, cell: Cell) -> tuple[float, str]:
        """The cell's number and the unit written after it. The ValueError says what to do."""
        if not isinstance(cell, str):
            return cell, ""
        if cell.isascii() and cell.isdigit():
            return float(cell), ""
        parts = _parts(cell)
        if not parts:
            if cell.startswith("="):
                raise ValueError("is a formula with no stored value. Give the number itself")
            raise ValueError("is not a number. Give a plain number, such as 12.5")
        sign, digits, exponent, unit = parts
        mark = self._mark_of(digits, bool(exponent))
        return float(sign + _with_point(digits, mark) + exponent), unit

    def _mark_of(self, digits: str, has_exponent: bool) -> str:
        marks = _possible_marks(digits, has_exponent)
        if self.stated and self.mark not in marks:
            raise ValueError(f'does not have "{self.mark}" as its decimal mark, as --decimal says')
        if len(marks) == 1 or not re.search("[.,]", digits):
            return marks[0]
        if self.mark and (self.mark in digits or self.grouped):
            return self.mark
        small, large = sorted(float(_with_point(digits, mark)) for mark in marks)
        if not self.in_table:
            raise ValueError(f"is ambiguous: {large:g} or {small:g}? Write it without the comma")
        name = "point" if "," in digits else "comma"
        other = "comma" if name == "point" else "point"
        raise ValueError(
            f"is ambiguous: {large:g} or {small:g}? Write it so, or pass --decimal {name} "
            f"(for {large:g}) or --decimal {other} (for {small:g})"
        )


# In a flag, a case file or Python, a lone point is always the decimal mark.
TYPED = NumberStyle(".", in_table=False)


def number_style(cells: Iterable[Cell], delimiter: str, decimal: str | None = None) -> NumberStyle:
    """The style that `decimal` states, or else the one that the unambiguous cells agree on."""
    if decimal is not None:
        if decimal not in DECIMAL_MARKS:
            raise InputError(f'decimal must be "point" or "comma", not {decimal!r}.')
        return NumberStyle(DECIMAL_MARKS[decimal], grouped=True, stated=True)
    seen, grouped = set(), False
    for cell in {cell for cell in cells if isinstance(cell, str) and not cell.isdigit()}:
        if parts := _parts(cell):
            marks = _possible_marks(parts[1], bool(parts[2]))
            if len(marks) == 1:
                seen.add(marks)
                grouped |= ("," if marks == "." else ".") in parts[1]
    if len(seen) == 1:
        return NumberStyle(seen.pop(), grouped)
    return NumberStyle("." if delimiter == "," and not seen else "")


def _parts(cell: str) -> tuple[str, str, str, str] | None:
    text = unicodedata.normalize("NFKC", _RAISED.sub("^", cell))  # or 10⁵ would become 105
    found = _QUANTITY.fullmatch(_TIMES_TEN.sub("e", text.replace("−", "-").removeprefix("'")))
    if not found or not _possible_marks(found[2], bool(found[3])):
        return None
    if found[4] and not (is_unit(found[4]) and found[4] not in "-–—/"):
        return None
    return found[1], found[2], found[3] or "", found[4]


def _possible_marks(digits: str, has_exponent: bool) -> str:
    marks = "".join(mark for mark, form in _READS_WITH.items() if form.fullmatch(digits))
    if has_exponent and len(marks) == 2:
        return "," if "," in digits else "." if "." in digits else marks
    return marks


def _with_point(digits: str, mark: str) -> str:
    return re.sub(rf"[^\d{mark}]", "", digits).replace(",", ".")


def is_number(cell: Cell) -> bool:
    return not isinstance(cell, str) or _parts(cell) is not None
