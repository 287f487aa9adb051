"""corruweb validate: the published tables beside our results."""

import argparse
from pathlib import Path

from corruweb.errors import InputError
from corruweb.io.files import json_text, require_folder
from corruweb.io.output_folder import check_folder
from corruweb.io.text import aligned, say
from validation_cases import PAPERS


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

    from validation_cases.framework import files
    from validation_cases.framework.comparison import FAIL
    from validation_cases.framework.layout import text_lines
    from validation_cases.framework.running import run_sections, select

    chosen, skipped = select(
        args.papers, full=args.full or args.list, collapse=not args.no_collapse
    )
    if args.list:
        titles = {entry.path: entry.section.title for entry in chosen}
        lines = aligned(["Section", "Title"], titles.items())[1:]
        print(json_text(titles) if args.json else "\n".join(lines))
        return 0
    if args.out:
        check_folder(args.out, "validate")
    if pages := args.pages or args.out:
        from validation_cases.framework.pages import check_pages, write_pages

        check_pages(require_folder(pages, "--pages"), {entry.paper for entry in chosen})
    keep_in = args.out and args.out / "solved"
    found = run_sections(chosen, full=args.full, workers=args.jobs, keep_in=keep_in)
    report = files.as_json(found, skipped)
    if args.out:
        say(f"wrote {files.write_folder(found, report, args.out)}")
    if pages:
        write_pages(found, pages)
        say(f"wrote {pages / 'validation.md'}")
    print(json_text(report) if args.json else "\n".join(text_lines(found, skipped)))
    return int(report["verdict"] == FAIL)
