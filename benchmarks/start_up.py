"""The commands that must answer at once."""

from collections.abc import Iterator

from benchmarks import fresh
from benchmarks.table import Row, at_most
from benchmarks.timing import fastest

_COMMANDS = ("--help", "buckle --help", "formulas examples/bridge.toml")


def run() -> Iterator[Row]:
    for command in _COMMANDS:
        seconds = fastest(fresh.command, *command.split()).seconds
        yield at_most(f"`corruweb {command}`", "the whole process", seconds, 0.4, "s")
