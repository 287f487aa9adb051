"""Case files."""

import json
import os
import re
import tomllib
from pathlib import Path
from typing import Any

from corruweb.case.model import Case
from corruweb.errors import InputError
from corruweb.io.decoding import read_text

_CURLY_QUOTES = re.compile(r"(?m)^([^#\"'\n]*=\s*)[“„‘]([^”“’\n]*)[”“’]")
_ODD_SPACES = str.maketrans("\u00a0\u202f\u3000", "   ")


def load_case(path: str | os.PathLike[str]) -> Case:
    """Read a case.

    Parameters
    ----------
    path : str or path
        A TOML case file, or the JSON file of a result.
    """
    return Case.from_dict(read_case_data(Path(path)))


def read_case_data(path: Path) -> dict[str, Any]:
    if path.suffix.lower() in (".csv", ".tsv", ".xlsx"):
        raise InputError(f"{path} is a table of cases, not one case. Run it with corruweb sweep.")
    if path.suffix.lower() != ".json":
        data = read_toml(path)
        if data.keys() & {"grid", "list", "sample", "cases"}:
            raise InputError(f"{path} is a study, not one case. Run it with corruweb sweep.")
        return data
    try:
        stored = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise InputError(f"{path} is not valid JSON: {error}.") from None
    case = stored.get("case", stored) if isinstance(stored, dict) else None
    if not isinstance(case, dict):
        raise InputError(f"{path} holds no case. Give a case file, or a result's JSON.")
    return case


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        # Word processors and web pages swap in their own quotes and spaces.
        text = _CURLY_QUOTES.sub(r'\1"\2"', text.translate(_ODD_SPACES))
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path} is not valid TOML: {error}.{_hint(text, str(error))}") from None


def _hint(text: str, error: str) -> str:
    place = re.search(r"line (\d+)", error)
    line = text.split("\n")[int(place[1]) - 1 if place else -1].strip()
    value = line.partition("=")[2].partition("#")[0].strip()
    if "overwrite" in error or "twice" in error:
        fix = "Give each key and each table once."
    elif ratio := re.match(r"(\w+\s*/\s*\w+)\s*=", line):
        fix = f'Put the ratio in quotes: "{ratio[1]}".'
    elif re.fullmatch(r"[-+]?[\d.]+,[\d,.]+", value):
        fix = "Write numbers with a decimal point and no thousands separator."
    elif re.fullmatch(r"[-+]?[\d.]+\s*[^\d\s.]+\d?", value):
        fix = "Write a plain number, such as 0.5, with no unit: units are N, mm, MPa and degrees."
    elif re.fullmatch(r"[^\W\d][\w\s-]*", value):
        fix = f'Put words in quotes: "{value}".'
    else:
        fix = "Write each line as key = value, under a heading such as [web]."
    return f"\n  {line[:200]}\n{fix}"
