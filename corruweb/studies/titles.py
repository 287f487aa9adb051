"""A column's title: the key that it or --column names, or what to ask if it only resembles one."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import NamedTuple

from corruweb.case.hints import SHARES, SYMBOLS, key_hint, meanings
from corruweb.case.names import column_name, column_names, key_at, path_named, squashed, unit_of
from corruweb.errors import InputError, near_misses, suggestion
from corruweb.io.units import is_foreign_unit, name_and_unit

Named = tuple[str, str] | None  # a path and a unit
_LONGEST_TITLE = 100
_SHARE = re.compile(r"(.+?)\s*([/*])\s*([1-9]\d{0,8}(?:\.\d+)?)\s*((?:[(\[].*)?)")
_REMARK = re.compile(r"(?<=.)[(\[（](.*?)[)\]）]?$")  # It may be a unit that is not known.
# These say where a value is from, and leave it the same quantity.
_QUALIFIER = re.compile(r"(?i)\b(web|steel|plate|plan|measured|nominal|actual|type|conditions?)\b")
# A title with one of these words is probably meant as an input.
_TELLING = re.compile(
    r"(?i)\b(height|depth|thick|thickness|thk|width|length|wavelength|waves|span|radius|curvature|angle|"
    r"taper|amplitude|projection|modulus|emod|youngs?|poissons?|yield|fyd|juncture|boundary)\b"
)
# Tables of tests have such columns of their own.
_EVERYDAY = re.compile(
    r"(load(ing)?|bearing|compression|level|corrugation|(steel)?grade)(type|ratio)?"
)
# So have they of these, which were no keys in earlier releases.
_EVERYDAY_KEYS = re.compile(
    r"(\w+\.(1\.)?)?(clear_height|overall_depth|(spans|overhangs|heights)(\.\d+)?|fixed_ends|"
    r"level_flange|self_weight|density|kind|count|spacing)"
)


@dataclass(frozen=True)
class InputColumn:
    """A cell, in `unit`, is multiplied by `times`. In a fit, `path` may name a result."""

    index: int
    title: str
    path: str
    unit: str
    times: float = 1.0

    @property
    def target(self) -> str:
        """As --column takes it, but for the unit."""
        share = f"/{self.times:g}" if self.times > 1 else f"*{1 / self.times:g}"
        return column_name(self.path) + share * (self.times != 1)


def is_everyday(key: str) -> bool:
    """Whether a column with the name of this key, or path, may well be the user's own."""
    return bool(_EVERYDAY_KEYS.fullmatch(key))


def path_of_symbol(name: str) -> str | None:
    """The path of a symbol with one meaning, or of a ratio that holds one."""
    if name.count("/") == 1:
        return path_named("/".join(path_of_symbol(term) or term for term in name.split("/")))
    if key := SYMBOLS.get("es" if squashed(name) == "e" and "E" in name else squashed(name)):
        return path_named(key)
    if part := re.fullmatch(r"(?i)(.*?)(flange|stiffener)s?(.*)", name):  # Flange fy
        path = path_named(part[1] + part[3]) or path_of_symbol(part[1] + part[3])
        return path_named(f"{part[2]}_{path}") if "material." in (path or "") else None
    return None


def input_named(title: str, path_of: Callable[[str], str | None] = path_named) -> Named:
    """The path and the unit in a title such as `Web height h (m)`."""
    for name, unit in ((title, ""), name_and_unit(title)) if len(title) <= _LONGEST_TITLE else ():
        # A small e is a corrugation's depth in Tong et al. (2024), unless it is a stress.
        if path := path_of("E" if name == "e" and re.search("(?i)pa|si|/", unit) else name):
            return path, unit
        *words, symbol = re.split(r"[\s,]+", name.replace("(", " ").strip(" )"))
        if (path := path_of(" ".join(words))) and column_name(path) in meanings(symbol):
            return path, unit
    return None


def symbol_named(title: str) -> Named:
    """The same for a title such as `hw (m)` or `Corrugation height`."""
    return input_named(title, path_of_symbol)


def is_of_design(title: str) -> bool:
    """Whether it names a key of [design] without that prefix. Only a check reads such a column:
    in the tables of earlier releases it is the user's own."""
    path, _ = input_named(title) or ("", "")
    return "design." in path and not title.lower().startswith("design.")


def looks_like_a_title(text: str) -> bool:
    """Whether a cell belongs in a header, rightly named or not."""
    name = name_and_unit(text)[0]
    return bool(input_named(text) or symbol_named(text) or (len(name) < 3 and meanings(name)))


class Doubt(NamedTuple):
    """What to say of an unread column, whether it `stops` the table, and the keys it may give."""

    text: str = ""
    stops: bool = False
    meant: Sequence[str] = ()


def doubt_about(title: str, present: Collection[str]) -> Doubt:
    """In a table that gives these keys."""
    is_ratio = title.endswith("/t") and "thickness" not in present  # and not in tonnes
    whole, unit = (title, "") if is_ratio else name_and_unit(title)
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", _REMARK.sub("", whole[:_LONGEST_TITLE]))
    rest = _QUALIFIER.sub("", words := re.sub(r"[\W_]+", " ", name)).strip()
    keys = [key for path, key in column_names().items() if "." not in key and "design." not in path]
    like = meanings(rest) if len(rest) > 1 or words.startswith(rest) else []  # not "Type A"
    like = like or near_misses(rest, get_close_matches(squashed(rest), keys, cutoff=0.77))
    meant = [key for key in like or near_misses(rest, keys) if key in keys or key in SHARES]
    like = like or [key for word in _TELLING.findall(words) for key in meanings(word) or [word]]
    if "/" in name and all(meanings(term) or path_named(term) for term in name.split("/")):
        meant, like = [], like or [name]
    is_own = is_foreign_unit(unit) or name in ("V", "Mu") or _EVERYDAY.fullmatch(squashed(name))
    if is_own or not (like or unit.lower() == "gpa"):
        return Doubt()
    is_given = len(whole) > 1 and all(re.split("[/*]", key)[0] in present for key in like)
    if like and (is_given or (all(map(is_everyday, like)) and not _TELLING.search(words))):
        return Doubt(f'column "{title}" resembles {" or ".join(like)}, but is not read.')
    other = f'If it gives a key, pass --column "{title}=KEY{"/KEY" * ("/" in name)}".'
    lines = [f'column "{title}" may be an input, but is not a key.']
    lines += [_offer(title, key, unit) for key in meant] or [other]
    lines.append(f'To carry it along unread, pass --keep "{title}".')
    return Doubt("\n  ".join(lines), True, meant)


def _offer(title: str, target: str, unit: str) -> str:
    key = key_at(path_named(re.split("[/*]", target)[0]) or "")
    meaning = SHARES.get(target) or re.split(r" \(|, or |, if ", key.help)[0]
    stated = f" ({key.unit})" if key.unit and not unit and _REMARK.search(title) else ""
    in_unit = f", in {unit or key.unit}" if key.unit else ""
    return f'If it is {meaning}{in_unit}, pass --column "{title}={target}{stated}".'


def is_named(title: str, name: str) -> bool:
    """Whatever the letter case and the spacing, and with or without the title's unit."""
    spellings = {squashed(title), squashed(name_and_unit(title)[0])} - {""}
    return name == title or squashed(name) in spellings


def columns_named(name: str, titles: Sequence[str]) -> list[int]:
    """An exact match wins, since E and e are different columns."""
    exact = [i for i, title in enumerate(titles) if name in (title, name_and_unit(title)[0])]
    return exact or [i for i, title in enumerate(titles) if is_named(title, name)]


def mapped_columns(
    columns: Mapping[str, str], titles: Sequence[str], results: Sequence[str] = ()
) -> dict[int, InputColumn]:
    """`results` are the names, besides the keys, that a column may be mapped to."""
    mapped, mistakes = {}, []
    for name, target in columns.items():
        found = [titles.index(name)] if titles.count(name) == 1 else columns_named(name, titles)
        try:
            if not found:
                raise ValueError(f"{name} is not a column. {suggestion(name, titles)}")
            if len(found) > 1 or found[0] in mapped:
                raise ValueError(f"{name} must name one column, and only once.")
            mapped[found[0]] = _column(found[0], titles[found[0]], target, results)
        except ValueError as error:
            mistakes.append(f'--column "{name}={target}": {error}')
    if mistakes:
        raise InputError(*mistakes)
    return mapped


def _column(index: int, title: str, target: str, results: Sequence[str]) -> InputColumn:
    times = 1.0
    if share := _SHARE.fullmatch(target):
        target = f"{share[1]} {share[4]}".strip()
        times = float(share[3]) if share[2] == "/" else 1 / float(share[3])
    known = {squashed(result): result for result in results}
    path, unit = input_named(target, lambda n: known.get(squashed(n)) or path_named(n)) or ("", "")
    if not path:
        keys = [key for key in column_names().values() if "." not in key]
        raise ValueError(f"{target} is not a key. {key_hint(target, [*keys, *results])}")
    if times != 1 and not (path in results or key_at(path).numeric):
        raise ValueError(f"{target} is not a number, so it cannot be multiplied.")
    named = input_named(title) or symbol_named(title)  # The s of E_s is not seconds.
    unit = unit or (named or name_and_unit(title))[1]
    if not (unit or named) and (base := unit_of(path)) and (remark := _REMARK.search(title)):
        fix = f'State the unit of the values, as in "{title}={target} ({base})".'
        raise ValueError(f'"{remark[1]}" is not a unit that is known here. {fix}')
    return InputColumn(index, title, path, unit, times)
