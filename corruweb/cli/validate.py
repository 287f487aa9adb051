"""corruweb validate: the published tables beside our results."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from corruweb.errors import InputError
from corruweb.io.files import json_text, require_folder, write_json
from corruweb.io.text import aligned
from validation_cases import PAPERS

if TYPE_CHECKING:
    from validation_cases.framework.running import Findings


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("papers", nargs="*", metavar="PAPER[/SECTION]", help=f"{', '.join(PAPERS)} (default: all)")
    add("--full", action="store_true", help="run every row, not a sample")
    add("--no-collapse", action="store_true", help="skip the long collapse analyses")
    add("--list", action="store_true", help="name the sections, and run nothing")
    add("--jobs", type=int, metavar="N", help="cases solved at a time (default: one a core)")
    add("--json", action="store_true", help="print one JSON object")
    add("--out", type=Path, metavar="DIR", help="write report, tables and figures; resume there")
    add("--pages", type=Path, metavar="DIR", help="write the Markdown pages here (needs --full)")


def run(args: argparse.Namespace) -> int:
    if args.jobs is not None and args.jobs < 1:
        raise InputError(f"--jobs {args.jobs} must be at least 1.")
    if args.pages and not args.full:
        raise InputError("--pages would replace whole tables with samples. Add --full.")

    from validation_cases.framework.comparison import FAIL
    from validation_cases.framework.files import as_json
    from validation_cases.framework.running import run_sections
    from validation_cases.framework.selection import select
    from validation_cases.framework.terminal import text_lines

    chosen, skipped = select(
        args.papers, full=args.full or args.list, collapse=not args.no_collapse
    )
    if args.list:
        titles = {entry.path: entry.section.title for entry in chosen}
        lines = aligned(["Section", "Title"], titles.items())[1:]
        print(json_text(titles) if args.json else "\n".join(lines))
        return 0
    for flag, folder in (("--out", args.out), ("--pages", args.pages)):
        if folder:
            require_folder(folder, flag)
    keep_in = args.out and args.out / "solved"
    found = run_sections(chosen, full=args.full, workers=args.jobs, keep_in=keep_in)
    report = as_json(found, skipped)
    _write_files(found, report, args.out, args.pages or args.out)
    print(json_text(report) if args.json else "\n".join(text_lines(found, skipped)))
    return int(report["verdict"] == FAIL)


def _write_files(
    found: Sequence[Findings], report: dict[str, Any], out: Path | None, pages: Path | None
) -> None:
    if out:
        from validation_cases.framework.files import write_report, write_tables

        write_json(out / "results.json", report)
        write_tables(found, out / "tables")
        write_report(found, out / "report.html")
        print(f"wrote {out / 'report.html'}", file=sys.stderr)
    if pages:
        from validation_cases.framework.pages import write_pages

        write_pages(found, pages)
        print(f"wrote {pages / 'validation.md'}", file=sys.stderr)
