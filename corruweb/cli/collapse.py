"""corruweb collapse: the peak load of an imperfect, yielding web."""

import argparse
import sys
from pathlib import Path

from corruweb.analyses.collapse_setup import collapse_problems, collapse_warnings
from corruweb.cli.case_flags import CASE_TABLES, add_case_flags, case_from_flags
from corruweb.errors import InputError
from corruweb.output.files import json_text, require_folder


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--json", action="store_true", help="print one JSON object instead of the summary")
    add("--out", type=Path, metavar="DIR", help="write the curve, pictures, a report and a deck")
    add_case_flags(parser, (*CASE_TABLES, "collapse"))


def run(args: argparse.Namespace) -> int:
    case = case_from_flags(args)
    said = collapse_warnings(case)
    for warning in said:
        _warn(warning)
    if problems := collapse_problems(case):
        raise InputError(*problems)
    if args.out:
        require_folder(args.out)

    from corruweb.output.collapse.progress import step_display
    from corruweb.output.collapse.summary import summary

    with step_display() as progress:
        from corruweb.analyses.collapse import collapse

        result = collapse(case, progress=progress)
    for warning in result.warnings:
        if warning not in said:
            _warn(warning)
    print(json_text(result.to_dict()) if args.json else summary(result), flush=True)
    if args.out:
        from corruweb.output.collapse.folder import write_folder

        names = ", ".join(path.name for path in write_folder(result, args.out, _warn))
        print(f"Wrote to {args.out}: {names}", file=sys.stderr)
    if not result.reached_peak:
        print(f"error: {result.message}", file=sys.stderr)
    return 0 if result.reached_peak else 1


def _warn(text: str) -> None:
    print(f"warning: {text}", file=sys.stderr)
