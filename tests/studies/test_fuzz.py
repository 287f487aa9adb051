"""Damaged tables and studies are read or refused. Nothing but InputError comes out."""

import random
import re
from collections import Counter

import pytest

from corruweb import InputError
from corruweb.studies.case_table import TableOptions
from corruweb.studies.rows import load_results
from tests.studies.helper import planned, written
from tests.studies.workbooks import SHEET, edited, packed, parts_of

RUNS = 100
TABLE = b"""Name,preset,hw (m),thickness,Steel grade,juncture,E,elastic_modulus,tau_cr_mpa,mode
"North, 1",1600,2.4,12,S355,simple,210000,210000,700,local
South,dole,4,12.5,S460,clamped,205000,205000,650.5,global
"""
STUDY = b"""title = "Webs"
[web]
preset = "1600"
height = 2400
[list]
juncture = ["simple", "clamped"]
[grid]
yield_strength = { from = 235, to = 355, count = 2 }
[sample]
count = 2
"height/thickness" = { from = 200, to = 300, scale = "log" }
"""
WORDS = """0 -1 1e308 1e-320 1e999 nan inf true [] {} [[1]] {from=1} "" "x" " ' , ; = . / ( ) % #
12,5 3/8 1/0 ² ٣ é \0 \ufeff 2024-01-01 sep= Total =A1 S355 mm GPa h d a1 hw/tw tw/hw web grid
stiffeners stiffeners.1.width flange_width radius imperfection stress_strain status solver base
cases format analysis seed step amplitude angle waves profile flat""".split()  # noqa: SIM905
PIECES = [word.encode() for word in WORDS] + [b"", b"\n", b"\t", b"\xff", b"\xb0\xa1", b"9" * 400]
OPTIONS = [{}] * 6 + [{"decimal": "comma"}, {"keep": ["E"]}, {"encoding": "cp1250"}]


def damaged(content, chance):
    tokens = re.split(rb"([\w.]+)", content)
    for _ in range(chance.randint(1, 3)):
        index, piece = chance.randrange(len(tokens)), chance.choice(PIECES)
        tokens[index] = chance.choice([piece, piece, tokens[index] + piece, chance.choice(tokens)])
    return b"".join(tokens)


def damaged_workbook(chance):
    rows = [line.split(",")[-9:] for line in TABLE.decode().splitlines()]
    parts = parts_of(rows[0], *([*row[:2], 12, *row[3:]] for row in rows[1:]))
    parts = edited(parts, SHEET, b"<v>12</v>", b"<f>6*2</f><v>12</v>")
    if chance.random() < 0.3:
        number = chance.choice([b"9" * 400, b"1e999", b"0", b"-1", b"nan", b"1e-320"])
        return packed(edited(parts, SHEET, b"<v>12</v>", b"<v>%b</v>" % number))
    name = chance.choice([SHEET, SHEET, *parts])
    return packed(parts | {name: damaged(parts[name], chance)})


def damaged_study(chance):
    """Most damage breaks the TOML itself, so some is aimed at one value."""
    if chance.random() < 0.3:
        return damaged(STUDY, chance)
    value = chance.choice(list(re.finditer(rb'(?<== )(\d+|"\w+")', STUDY)))
    piece = chance.choice([b"%b", b'"%b"', b"[%b]"]) % chance.choice([*PIECES, *[b"3"] * 20])
    return STUDY[: value.start()] + piece + STUDY[value.end() :]


FILES = {
    "cases.csv": lambda chance: damaged(TABLE, chance),
    "cases.xlsx": damaged_workbook,
    "study.toml": damaged_study,
}


@pytest.mark.parametrize("name", FILES)
def test_a_damaged_file_is_read_or_refused(tmp_path, name):
    chance, outcomes = random.Random(11), Counter()
    readers = [planned, lambda path, **options: load_results(path, TableOptions(**options))]
    for _ in range(RUNS):
        path, options = written(tmp_path, name, FILES[name](chance)), chance.choice(OPTIONS)
        if chance.random() < 0.1:
            options = {"columns": {chance.choice(["Name", "E", "mode"]): chance.choice(WORDS)}}
        for read in readers[: 1 if name == "study.toml" else 2]:
            try:
                read(path, **options)
                outcomes["read"] += 1
            except InputError:
                outcomes["refused"] += 1
    assert outcomes["read"] and outcomes["refused"]
