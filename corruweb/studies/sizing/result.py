"""What `size` returns for one case."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from corruweb.analyses.check.result import CheckResult
from corruweb.analyses.check.summary import findings, ratio
from corruweb.analyses.check.values import TITLES
from corruweb.case.description import heading
from corruweb.io.files import json_bytes
from corruweb.io.numbers import is_number
from corruweb.io.output_folder import check_folder, new_run
from corruweb.io.text import aligned, cell_text, fill, indented, paragraphs, warn, with_unit
from corruweb.version import __version__

if TYPE_CHECKING:
    from corruweb.io.page import Document

SIZE_SCHEMA = 1
HEAD = {"schema": SIZE_SCHEMA, "version": __version__}


@dataclass(frozen=True, kw_only=True)
class Choice:
    """One candidate.

    Attributes
    ----------
    chosen : dict
        Its keys, in N, mm and MPa.
    catalogue_row, catalogue : int or None, and dict
        Its row in the catalogue, and that row's other columns, such as a name.
    check : CheckResult
        It gives `mass_kg`, `utilisation` and `governing`.
    """

    chosen: dict[str, Any]
    catalogue_row: int | None
    catalogue: dict[str, Any]
    check: CheckResult

    mass_kg = property(lambda self: self.check.mass_kg)
    utilisation = property(lambda self: self.check.utilisation)
    governing = property(lambda self: self.check.governing)

    @property
    def label(self) -> str:
        keys = ", ".join(f"{name} = {with_unit(value)}" for name, value in self.chosen.items())
        return f"{self._name} ({keys})" if self.catalogue_row else keys

    @property
    def _name(self) -> str:
        words = (cell for cell in self.catalogue.values() if cell and not is_number(cell))
        return str(next(words, f"row {self.catalogue_row}"))

    def _cells(self, keys: Iterable[str]) -> list[str]:
        return [with_unit(self.chosen.get(key, "")) for key in keys]

    @property
    def _outcome(self) -> list[str]:
        return [ratio(self.utilisation), TITLES[self.governing].lower()]

    def _to_dict(self) -> dict[str, Any]:
        keys = ("chosen", "mass_kg", "utilisation", "governing", "catalogue_row", "catalogue")
        return {key: getattr(self, key) for key in keys}


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class SizeResult:
    """What `size` returns.

    Attributes
    ----------
    chosen, mass_kg, utilisation, governing : dict, kg, number and str
        The lightest choice that passes: its keys, and its check. Each is None if nothing passes.
    check : CheckResult
        The whole check of that choice, or else of the closest. Its `case` is that design.
    runners_up : tuple of Choice
        Up to five more that pass by the formulas, from the lightest up.
    rejected : tuple of Choice
        Those lighter ones that passed by the formulas, and then failed with the shell model.
    closest : Choice or None
        If nothing passes, the one with the least utilisation.
    candidates : int
        How many there were to choose from.
    warnings : tuple of str
        Candidates that were left out, and the check's own warnings. They are not printed.

    Examples
    --------
    A 2 mm web yields in shear at 136 kN, and a 3 mm one at 204 kN.

    >>> web = corruweb.Web(preset="sin-beam", height=500, thickness=2)
    >>> case = corruweb.Case(web=web).vary(yield_strength=235, shear_force="140 kN")
    >>> result: corruweb.SizeResult = corruweb.size(case, {"thickness": [2, 3, 4]}, quick=True)
    >>> result.chosen, result.check.verdict, [choice.chosen for choice in result.runners_up]
    ({'thickness': 3.0}, 'passes', [{'thickness': 4.0}])
    """

    runners_up: tuple[Choice, ...]
    rejected: tuple[Choice, ...]
    closest: Choice | None
    candidates: int
    _winner: Choice | None
    _of_the_tables: tuple[str, ...]

    chosen = property(lambda self: self._winner and self._winner.chosen)
    mass_kg = property(lambda self: self._winner and self._winner.mass_kg)
    utilisation = property(lambda self: self._winner and self._winner.utilisation)
    governing = property(lambda self: self._winner and self._winner.governing)
    check = property(lambda self: self._best.check)
    warnings = property(lambda self: (*self._of_the_tables, *self.check.warnings))
    _best = property(lambda self: self._winner or self.closest)
    _passes = property(lambda self: self.check.verdict == "passes")

    def to_dict(self) -> dict[str, Any]:
        """The object that `corruweb size --json` prints."""
        own = self._best._to_dict()
        return {
            **HEAD,
            **(own if self._winner else dict.fromkeys(own)),
            **{
                key: [one._to_dict() for one in getattr(self, key)]
                for key in ("runners_up", "rejected")
            },
            "verdict": self.check.verdict,
            "closest": None if self._winner else own,
            "candidates": self.candidates,
            "not_checked": list(self.check.not_checked),
            "warnings": list(self.warnings),
            "check": self.check.to_dict(),
            "case": self._winner and self.check.case.to_dict(),
        }

    def summary(self) -> str:
        """The text that `corruweb size` prints."""
        table = indented(aligned(*self._table()))
        return paragraphs(
            [fill(self._headline(), "")], table, heading(self.check.case), *findings(self.check)
        )

    def save(self, folder: str | os.PathLike[str]) -> list[Path]:
        """Write to `folder` what `corruweb size --out` writes, and return the files."""
        return saved(self, Path(folder), {})

    def _sheet(self) -> Document:
        from corruweb.analyses.check.sheet import opening, sheet

        document = opening(self.check)
        document.heading("The choice")
        document.paragraph(self._headline())
        headers, rows = self._table()
        document.table([text.replace("_", " ") for text in headers], rows)  # so that they wrap
        document.warnings(self._of_the_tables)
        return sheet(self.check, document)

    def _headline(self) -> str:
        among = f"{self.candidates:,} candidate{'s' * (self.candidates > 1)}"
        if not self._winner:
            return f"NOTHING PASSES among {among}. The closest is {self._best.label}."
        how = "by the formulas alone" if self.check.quick else "confirmed with the shell model"
        return f"The lightest of {among} is {self._best.label}, {how}."

    def _choices(self) -> list[tuple[str, Choice]]:
        """From the lightest up, each with what became of it."""
        choices = [("fails with the shell", one) for one in self.rejected if one is not self._best]
        choices.append(("chosen" if self._winner else "closest", self._best))
        return choices + [
            ("runner-up" if self.check.quick else "runner-up, by formulas", one)
            for one in self.runners_up
        ]

    def _table(self) -> tuple[list[str], list[list[str]]]:
        choices = self._choices()
        keys = list(dict.fromkeys(key for _, one in choices for key in one.chosen))
        named = bool(self._best.catalogue_row)
        return ["", *["Catalogue"] * named, *keys, "Mass (kg)", "Utilisation", "Governed by"], [
            [word, *[one._name] * named, *one._cells(keys), cell_text(one.mass_kg), *one._outcome]
            for word, one in choices
        ]

    def __repr__(self) -> str:
        return f"<SizeResult: {self._headline()}>"


def saved(result: Any, folder: Path, files: dict[str, bytes]) -> list[Path]:
    """The result's JSON, these `files`, and its sheet."""
    check_folder(folder, "size")
    with new_run(folder, "size", json_bytes(result.to_dict()), warn) as written:
        written.write_all(files)
        with written.optional("the calculation sheet"):
            written.write_all(result._sheet().files("report.html"))
    return written.files
