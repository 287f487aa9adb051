"""corruweb example: list the examples, or print one."""

import argparse
import sys
from pathlib import Path

from corruweb.errors import InputError, suggestion
from corruweb.io.examples import EXAMPLES, example_path
from corruweb.io.text import aligned


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "example: corruweb example bridge > bridge.toml"
    parser.add_argument("name", nargs="?", metavar="NAME", help="the example to print")


def run(args: argparse.Namespace) -> int:
    if args.name is None:
        print("\n".join(aligned(["Example", "What it is"], EXAMPLES.items())))
        print("\nTo save one: corruweb example bridge > bridge.toml")
        return 0
    files = {Path(file).stem: file for file in EXAMPLES}
    name = Path(args.name).stem.lower()
    if name not in files:
        raise InputError(f"{args.name} is not an example. {suggestion(name, files)}")
    sys.stdout.write(example_path(files[name]).read_text("utf-8"))
    return 0
