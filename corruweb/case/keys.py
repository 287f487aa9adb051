"""What each key accepts, and the base class that checks a table of keys."""

import math
import unicodedata
from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import MISSING, Field, dataclass, field, fields
from inspect import cleandoc
from numbers import Real
from typing import Any, ClassVar, Self

from corruweb.case.scale import blamed, in_likely_unit, is_tiny, numbers_in, too_small
from corruweb.errors import InputError, Problem, suggestion
from corruweb.io.quantities import Converted, Nominal, read_quantity

# The key at fault, and the message.
Conflict = tuple[str, str]


@dataclass(frozen=True)
class Key:
    """`convert` turns a value, or its text, into the stored one, or raises ValueError.

    `grades` means that the name of a steel will do for the number, and so will `word`.
    """

    help: str
    convert: Callable[[Any], Any]
    unit: str = ""
    choices: tuple[str, ...] = ()
    numeric: bool = False
    grades: bool = False
    word: str = ""
    switch: bool = False
    whole: bool = False

    def documented(self, name: str, default: Any = None) -> str:
        """An entry for the Parameters section of a docstring."""
        kind = " | ".join(map(repr, self.choices)) or ", ".join(
            filter(None, ["number" if self.numeric else "", self.unit])
        )
        notes = [kind, "" if default in (None, MISSING) else f"default {default!r}"]
        return f"{name} : {', '.join(filter(None, notes))}".rstrip(" :") + f"\n    {self.help}"

    def read(self, name: str, value: Any) -> Any:
        """As `convert`, but the ValueError is a whole sentence that names the key."""
        try:
            return self.convert(value)
        except ValueError as error:
            end = "" if str(error)[-1] in ".?" else "."
            raise ValueError(f"{name} = {value!r} {error}{end}") from None


def before_examples(docstring: str | None, lines: list[str]) -> str:
    """The docstring with these lines added, so that its Examples section stays last."""
    text, heading, examples = cleandoc(docstring or "").partition("\n\nExamples\n")
    return "\n".join([text, "", *lines]) + heading + examples


def to_number(value: Any, unit: str | None = None, *, grades: bool = False) -> float:
    """A number, or text such as "2.4 m", in `unit`. With no `unit`, the text may name none."""
    if isinstance(value, bool) or not isinstance(value, Real | str):
        raise ValueError(f"must be a number{f' in {unit}' if unit else ''}, such as 12.5")
    try:
        result = value if isinstance(value, Converted | Nominal) else float(value)
    except OverflowError:
        result = math.inf
    except ValueError:
        result = read_quantity(str(value).strip(), unit or "", grades=grades)
        if unit is None and isinstance(result, Converted):
            raise ValueError("must be a plain number, such as 12.5") from None
    if not math.isfinite(result):
        raise ValueError("must be a finite number")
    return result


def number(
    help: str,
    unit: str = "",
    default: Any = None,
    *,
    above: float | None = 0,
    at_least: float | None = None,
    at_most: float = 1e15,
    whole: bool = False,
    grades: bool = False,
    word: str = "",
) -> Any:
    """A numeric key: positive, unless `above` or `at_least` says otherwise. It may be `word`."""

    def convert(value: Any) -> float | str:
        if word and isinstance(value, str) and value.strip().lower() == word:
            return word
        try:
            result = to_number(value, unit, grades=grades)
        except ValueError as error:
            if word and not any(map(str.isdigit, str(value))):
                raise ValueError(f'must be a number in {unit}, or "{word}"') from error
            raise
        if at_least is not None:
            if result < at_least:
                raise ValueError(f"must be at least {at_least:g}")
        elif above is not None and result <= above:
            raise ValueError(f"must be greater than {above:g}")
        if result > at_most:
            raise ValueError(f"must be at most {at_most:g}")
        if 0 < abs(result) < 1e-12:
            raise ValueError("is too small to compute with")
        if whole and not result.is_integer():
            raise ValueError("must be a whole number")
        return int(result) if whole else result

    return custom(
        Key(help, convert, unit, numeric=True, grades=grades, word=word, whole=whole), default
    )


def choice(help: str, choices: tuple[str, ...], default: Any = None) -> Any:
    """A key that takes one of a few words, in any letter case."""
    spellings = {name.lower(): name for name in choices}

    def convert(value: Any) -> str:
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        text = unicodedata.normalize("NFKC", str(value))
        word = "-".join(text.lower().replace("_", " ").split())
        if word not in spellings:
            raise ValueError(f"is not known. {suggestion(word, choices)}")
        return spellings[word]

    return custom(Key(help, convert, choices=choices), default)


def switch(help: str, default: bool | None) -> Any:
    def convert(value: Any) -> bool:
        word = str(value).strip().lower()
        if word not in ("true", "yes", "1", "false", "no", "0"):
            raise ValueError("must be true or false")
        return word in ("true", "yes", "1")

    return custom(Key(help, convert, switch=True), default)


def custom(key: Key, default: Any = None) -> Any:
    """A dataclass field for a key. A default of `dataclasses.MISSING` makes it required."""
    return field(default=default, metadata={"key": key})


@dataclass(frozen=True, kw_only=True, repr=False)
class Table:
    """A table of the case file. Building one checks every value, then `conflicts`."""

    name: ClassVar[str]

    def __init_subclass__(cls) -> None:
        """Each key is described once, and that serves the flags' help and this docstring."""
        keys = {name: item for name, item in vars(cls).items() if isinstance(item, Field)}
        entries = [item.metadata["key"].documented(n, item.default) for n, item in keys.items()]
        cls.__doc__ = before_examples(cls.__doc__, ["Parameters", "----------", *entries])

    def __repr__(self) -> str:
        return short_repr(self)

    def __post_init__(self) -> None:
        given = {item.name: getattr(self, item.name) for item in fields(self)}
        values, problems = self.checked(given)
        if not problems:
            for name, value in values.items():
                object.__setattr__(self, name, value)
            problems = [Problem(f"{self.name}.{key}", text) for key, text in self.conflicts()]
            problems = problems and self._blamed(problems)
        if problems:
            raise InputError(*problems)

    def out_of_scale(self) -> list[Problem]:
        """The lengths that are too small to be meant, each with its likely unit."""
        paths = {f"{self.name}.{key}": value for key, value in self.to_dict().items()}
        return [
            Problem(path, too_small(path, tiny[0], path.partition(".")[2]))
            for path, value in paths.items()
            if (tiny := [size for size in numbers_in(value) if is_tiny(path, size)])
        ]

    def _in_scale(self) -> Self:
        """An unchecked copy, with each of those lengths in that unit."""
        mended = copy(self)
        for key, value in self.to_dict().items():
            object.__setattr__(mended, key, in_likely_unit(f"{self.name}.{key}", value))
        return mended

    def _blamed(self, conflicts: list[Problem]) -> list[Problem]:
        """A height of 2.4 conflicts with the thickness, but it is the height that is wrong."""
        left = {f"{self.name}.{key}" for key, _ in self._in_scale().conflicts()}
        return blamed(conflicts, self.out_of_scale(), left)

    def conflicts(self) -> Iterator[Conflict]:
        """The key and the message for each value that is impossible beside the others."""
        return iter(())

    @classmethod
    def known_keys(cls) -> dict[str, Key]:
        """Each key's description, unit and choices."""
        return {item.name: item.metadata["key"] for item in fields(cls)}

    @classmethod
    def checked(cls, given: dict[str, Any]) -> tuple[dict[str, Any], list[Problem]]:
        """The converted values with their defaults, and a problem for each bad or missing one."""
        values, problems = {}, []
        for item in fields(cls):
            key, value = item.metadata["key"], given.get(item.name)
            where = f"{cls.name}.{item.name}"
            if value is not None:
                try:
                    values[item.name] = key.read(item.name, value)
                except ValueError as error:
                    problems.append(Problem(where, str(error)))
            elif item.default is MISSING:
                unit = f", in {key.unit}" if key.unit else ""
                text = f"{item.name} is missing from [{cls.name}]: give {key.help}{unit}."
                problems.append(Problem(where, text))
            else:
                values[item.name] = item.default
        return values, problems

    def to_dict(self) -> dict[str, Any]:
        """The keys that have a value."""
        values = {item.name: getattr(self, item.name) for item in fields(self)}
        return {name: value for name, value in values.items() if value is not None}


def short_repr(table: Any) -> str:
    """The call that builds a table or a case, without the values that are the default."""
    shown = []
    for item in fields(table):
        default = item.default if item.default_factory is MISSING else item.default_factory()
        if (value := getattr(table, item.name)) != default:
            shown.append(f"{item.name}={value!r}")
    return f"{type(table).__name__}({', '.join(shown)})"
