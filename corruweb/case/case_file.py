"""Case files."""

import json
import os
import re
import tomllib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from corruweb.case.model import Case
from corruweb.errors import InputError
from corruweb.io.decoding import read_text
from corruweb.io.quantities import is_quantity

_CURLY_QUOTES = re.compile(r"(?m)^([^#\"'\n]*=\s*)[“„‘]([^”“’\n]*)[”“’]")
_ODD_SPACES = str.maketrans("\u00a0\u202f\u3000", "   ")
_UNQUOTED = re.compile(r"(?m)^([^#=\n]+=[ \t]*)([^#\s\"'\[{][^#\n]{0,60}?)(?=[ \t]*(?:#|$))")
_CODE_FENCE = re.compile(r"(?m)^```\w*$")
_DEEPEST = 32
# The TOML reader's time and memory grow with the square of a dotted key's length.
_LONG_DOTTED_KEY = re.compile(r"(?:\.[\w\"' \t-]+){200}")


def load_case(path: str | os.PathLike[str], *, encoding: str | None = None) -> Case:
    r"""Read a case.

    Parameters
    ----------
    path : str or path
        A TOML case file, or the JSON file of a result.
    encoding : str, optional
        The file's encoding, such as "cp1250", if the one that is detected is wrong.

    Examples
    --------
    >>> from pathlib import Path
    >>> text = '[web]\npreset = "1600"\nheight = 8000\nthickness = 24'
    >>> _ = Path("bridge.toml").write_text(text)
    >>> corruweb.load_case("bridge.toml").web.height
    8000.0
    """
    return Case.from_dict(read_case_data(Path(path), encoding))


def read_case_data(path: Path, encoding: str | None = None) -> dict[str, Any]:
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx"):
        fix = "Run it with corruweb sweep, and add --analysis check for a design check."
        raise InputError(f"{path} is a table of cases, not one case. {fix}")
    if path.suffix.lower() != ".json":
        data = read_toml(path, encoding, decimal_commas=True)
        if data.keys() & {"grid", "list", "sample", "cases"}:
            raise InputError(f"{path} is a study, not one case. Run it with corruweb sweep.")
        return data
    try:
        stored = _parsed(path, json.loads, read_text(path, encoding)[0])
    except json.JSONDecodeError as error:
        raise InputError(f"{path} is not valid JSON: {error}.") from None
    case = stored.get("case", stored) if isinstance(stored, dict) else None
    if not isinstance(case, dict):
        raise InputError(f"{path} holds no case. Give a case file, or a result's JSON.")
    return case


def read_toml(
    path: Path, encoding: str | None = None, *, decimal_commas: bool = False
) -> dict[str, Any]:
    """`decimal_commas` reads an unquoted 12,5 as one number. In a study it may be a list."""
    text = read_text(path, encoding)[0]
    if _LONG_DOTTED_KEY.search(text):
        raise _too_deep(path)
    try:
        return _parsed(path, tomllib.loads, text)
    except tomllib.TOMLDecodeError:
        # Word processors and web pages swap in their own quotes, spaces and fences.
        text = _CURLY_QUOTES.sub(r'\1"\2"', _CODE_FENCE.sub("", text).translate(_ODD_SPACES))
        text = _UNQUOTED.sub(partial(_quoted, decimal_commas), text)
    try:
        return _parsed(path, tomllib.loads, text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML: {error}.{_hint(text, str(error))}") from None


def _quoted(decimal_commas: bool, line: re.Match[str]) -> str:
    """height = 2.4 m, with the quotes that TOML asks for."""
    start, value = line.groups()
    if is_quantity(value) and (decimal_commas or "," not in value):
        try:
            tomllib.loads(f"key = {value}")
        except tomllib.TOMLDecodeError:
            return start + json.dumps(value, ensure_ascii=False)
    return line[0]


def _parsed(path: Path, parse: Callable[[str], Any], text: str) -> Any:
    """What `parse` gives, unless it is too deep or too long for Python to print."""
    too_long = InputError(f"{path} holds a number with hundreds of digits. Correct it.")
    try:
        data = parse(text)
    except RecursionError:
        raise _too_deep(path) from None
    except (tomllib.TOMLDecodeError, json.JSONDecodeError):
        raise
    except ValueError:
        raise too_long from None
    level = [data]
    for _ in range(_DEEPEST):
        if any(isinstance(item, int) and item.bit_length() > 1000 for item in level):
            raise too_long
        groups = [
            item.values() if isinstance(item, dict) else item
            for item in level
            if isinstance(item, dict | list)
        ]
        level = [item for group in groups for item in group]
    if level:
        raise _too_deep(path)
    return data


def _too_deep(path: Path) -> InputError:
    return InputError(f"{path} is nested too deeply to be a case or a study. Check its brackets.")


def _hint(text: str, error: str) -> str:
    place = re.search(r"line (\d+)", error)
    line = text.split("\n")[int(place[1]) - 1 if place else -1].strip()
    value = line[:200].partition("=")[2].partition("#")[0].strip()
    unquoted = re.sub(r'"[^"]*"?', "", value)
    if "overwrite" in error or "twice" in error:
        fix = "Give each key and each table once."
    elif ratio := re.match(r"(\w+\s*/\s*\w+)\s*=", line):
        fix = f'Put the ratio in quotes: "{ratio[1]}".'
    elif re.fullmatch(r"[-+]?[\d.]+,[\d,.]+", value):
        fix = "Write a number with a decimal point, as in 12.5, and a list as [10, 12]."
    elif re.search(r"(?<![\w.])[\d.]+\s*[a-df-zA-DF-Z°%]|[\[,]\s*[SQ]\d", unquoted):
        fix = 'Put each value that has a unit or names a grade in quotes, as in "2.4 m".'
    elif re.search(r"(?<!\d)\.\d|\d\.(?!\d)", unquoted):
        fix = "Write a digit on each side of a decimal point, as in 0.5."
    elif re.fullmatch(r"[^\W\d][\w\s-]*", value):
        fix = f'Put words in quotes: "{value}".'
    else:
        fix = "Write each line as key = value, under a heading such as [web]."
    return f"\n  {line[:200]}\n{fix}"
