"""Whatever a case file holds, reading it gives a case or an InputError."""

import json
import random
import tomllib
from contextlib import suppress

import pytest

from corruweb import Case, InputError, load_case
from corruweb.case.model import TABLES
from corruweb.case.plausibility import input_warnings
from corruweb.case.trapezoid import DIMENSIONS
from tests.cli.running import ROOT, run

NAMES = ("bridge", "collapse", "stiffened-girder", "tapered-cantilever")
TEXTS = [(ROOT / "examples" / f"{name}.toml").read_text("utf-8") for name in NAMES]
NUMBERS = [0, 1e-12, 1e-3, 0.5, 1, 30.7, 89.9999, 90, 220, 370, 430, 1600, 1e9, 1e15]
VALUES = [*NUMBERS, -1, 1e308, True, None, [], [[1, 2]], {"a": 1}, "", "nan", "1e999 m", "2.4 m"]
VALUES += ["S355", "12,5", "10,000", "1/2 in", "5 %", "h/0", "arc", "flat", "1600", "²", "٣,٥"]
PIECES = [*"[]{}=,.\"'#\n\\ -_°%/", "1e999", "9" * 5000, " m", "S355", "[web]", "1979-05-27", "²"]
KEYS = [(table, key) for table, kind in TABLES.items() for key in (*kind.known_keys(), "x")]


def was_read(read, source):
    with suppress(InputError):
        case = read(source)
        input_warnings(case)
        return Case.from_dict(case.to_dict()) == case.resolved()
    return False


def test_damaged_files(tmp_path):
    chance, read = random.Random(1), 0
    (tmp_path / "case.toml").write_text(TEXTS[2], "utf-8")
    stored = json.dumps(load_case(tmp_path / "case.toml").to_dict())
    for _ in range(400):
        text = chance.choice([*TEXTS, stored])
        path = tmp_path / ("case.json" if text is stored else "case.toml")
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(PIECES) + text[at + chance.randrange(3) :]
        path.write_bytes(text.encode(chance.choice(["utf-8", "utf-16", "cp1252"]), "replace"))
        read += was_read(load_case, path)
    assert 30 < read < 370


def test_odd_values(tmp_path):
    chance, read, path = random.Random(2), 0, tmp_path / "case.json"
    for _ in range(500):
        data = tomllib.loads(chance.choice(TEXTS))
        table, key = chance.choice(KEYS)
        entry = data.setdefault(table, {})
        (entry[0] if isinstance(entry, list) else entry)[key] = chance.choice(VALUES)
        path.write_text(json.dumps(data), "utf-8")
        read += was_read(load_case, path)
    assert 30 < read < 470


def test_odd_dimensions():
    chance, read = random.Random(3), 0
    for _ in range(2000):
        web = {k: chance.choice(NUMBERS) for k in chance.sample(DIMENSIONS, chance.randint(3, 4))}
        read += was_read(Case.from_dict, {"web": web | {"height": 2400, "thickness": 12}})
    assert 30 < read < 1970


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("case.toml", "a = " + "[" * 5000 + "]" * 5000),
        ("case.toml", "a = " + "{a = " * 5000 + "1" + "}" * 5000),
        ("case.toml", "[web]\nheight" + ".a" * 100_000 + " = 1"),
        ("case.toml", "[web.height" + ".a" * 100 + "]"),
        ("case.json", "[" * 200_000),
        ("case.json", '{"title": ' * 900 + "1" + "}" * 900),
    ],
    ids=range(6),
)
def test_deep_nesting_gets_one_line(name, text, tmp_path, capsys):
    (tmp_path / name).write_text(text, "utf-8")
    status, _, error = run(capsys, "formulas", tmp_path / name)
    assert (status, error.count("\n")) == (2, 1) and "nested too deeply" in error


@pytest.mark.parametrize("number", ["9" * 5000, "0x" + "f" * 5000], ids=["decimal", "hex"])
def test_an_endless_number_is_named(number, tmp_path):
    (tmp_path / "case.toml").write_text(f"title = {number}", "utf-8")
    with pytest.raises(InputError, match="hundreds of digits"):
        load_case(tmp_path / "case.toml")
