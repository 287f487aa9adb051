"""corruweb size: the lightest design that passes."""

import argparse
from pathlib import Path

from corruweb.cli.case_flags import print_answer, say_written
from corruweb.cli.check import add_check_flags
from corruweb.cli.sweep import add_table_flags, table_keywords
from corruweb.errors import InputError
from corruweb.io.files import json_text
from corruweb.io.output_folder import check_folder
from corruweb.io.text import say, warn


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "example: corruweb size beam.toml --choose thickness=2,2.5,3 --choose flange_width=160,200"
    )
    add = parser.add_argument
    add("case", type=Path, metavar="CASE.toml|STATIONS.csv", help="a case, or a table of stations")
    add(
        "--choose",
        action="append",
        default=[],
        metavar="KEY=A,B,C",
        help="the values that a key may take (repeatable)",
    )
    add("--catalogue", type=Path, metavar="FILE", help="a CSV or XLSX table of candidates")
    add(
        "--base",
        type=Path,
        metavar="CASE.toml",
        help="a case that gives what the stations leave out",
    )
    add_check_flags(parser)
    add_table_flags(parser)


def run(args: argparse.Namespace) -> int:
    from corruweb.studies.sizing.search import size

    choose = _lists(args.choose)
    if args.out:
        check_folder(args.out, "size")
    options = {name: getattr(args, name) for name in ("catalogue", "quick", "base")}
    result = size(args.case, choose, **options, **table_keywords(args), progress=say)
    for warning in result.warnings:
        warn(warning)
    print_answer(json_text(result.to_dict()) if args.json else result.summary(), args.out)
    if args.out:
        say_written(args.out, result.save(args.out))
    return int(args.strict and not result._passes)


def _lists(flags: list[str]) -> dict[str, list[str]]:
    from corruweb.studies.sizing.candidates import values_in

    lists: dict[str, list[str]] = {}
    for text in flags:
        key, _, values = (part.strip() for part in text.partition("="))
        if not key or not values or key in lists:
            example = "as in --choose thickness=2,2.5,3"
            raise InputError(f'--choose "{text}" must give a key its values, once, {example}.')
        lists[key] = values_in(values)
    return lists
