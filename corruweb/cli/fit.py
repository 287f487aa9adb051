"""`corruweb fit`: the formulas against a table of results, and a correction to one of them."""

import argparse
from pathlib import Path

from corruweb.cli.sweep import add_table_flags, table_keywords
from corruweb.io.files import json_text
from corruweb.io.text import say, warn


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "example: corruweb fit study/results.csv --formula easley "
        "--ratio height/corrugation_depth --mode global"
    )
    add = parser.add_argument
    add("results", type=Path, metavar="RESULTS.csv", help="a sweep's table, or its folder")
    add("--formula", metavar="NAME", help="the formula to correct (with --ratio alone: easley)")
    add(
        "--ratio",
        action="append",
        default=[],
        metavar="A/B",
        help="a ratio of the correction; repeat it for more "
        "(with --formula alone: height/corrugation_depth)",
    )
    add("--mode", help="use only the rows of this mode: local, interactive or global")
    add(
        "--where",
        action="append",
        default=[],
        metavar="CONDITION",
        help='use only the rows that meet it, such as juncture=embedded or "height<8000"',
    )
    add(
        "--holdout",
        type=float,
        default=0.25,
        metavar="SHARE",
        help="the share of the cases kept out of the fit, to test it (default: 0.25)",
    )
    add("--seed", type=int, default=0, metavar="N", help="chooses the held-out cases (default: 0)")
    add(
        "--confidence",
        type=float,
        default=0.95,
        metavar="LEVEL",
        help="the level of the confidence intervals (default: 0.95)",
    )
    add("--json", action="store_true", help="print one JSON object")
    add("--out", type=Path, metavar="DIR", help="write a report, the JSON, the cases and the plots")
    add_table_flags(parser)


def run(args: argparse.Namespace) -> int:
    from corruweb.fitting.fit import fit

    names = ("formula", "mode", "where", "holdout", "seed", "confidence", "out")
    options = {name: getattr(args, name) for name in names}
    result = fit(args.results, ratios=args.ratio, **options, **table_keywords(args))
    print(json_text(result.to_dict()) if args.json else result.summary())
    for warning in result.warnings:
        warn(warning)
    if args.out:
        say(f"Wrote {args.out / 'fit.html'}")
    return 0
