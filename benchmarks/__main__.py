"""Run benchmarks by name, and print a Markdown table. Exit 1 if a target is missed.

A benchmark is a module here whose `run()` yields `table.Row`s. One that sets `ON_REQUEST = True`
runs only when named.
"""

import argparse
import io
import os
import pkgutil
import platform
import sys
from importlib import import_module
from types import ModuleType

import benchmarks
from benchmarks.table import HEADER, Row
from corruweb import AnalysisError, InputError, __version__


def discovered() -> dict[str, ModuleType]:
    names = [module.name for module in pkgutil.iter_modules(benchmarks.__path__)]
    modules = {name: import_module(f"benchmarks.{name}") for name in names if name[0] != "_"}
    return {name: module for name, module in modules.items() if hasattr(module, "run")}


def _chosen(known: dict[str, ModuleType], arguments: list[str] | None) -> list[str]:
    usual = [name for name, module in known.items() if not getattr(module, "ON_REQUEST", False)]
    listing = [
        f"{' ' if name in usual else '*'} {name:<16}{(module.__doc__ or ' ').splitlines()[0]}"
        for name, module in known.items()
    ]
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        epilog="\n".join([*listing, "", "* runs only when named"]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("names", nargs="*", metavar="NAME", help="the benchmarks to run")
    names = parser.parse_args(arguments).names
    for name in set(names) - set(known):
        parser.error(f"{name} is not a benchmark. Use: {', '.join(known)}")
    return names or usual


def main(arguments: list[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)
    known, missed = discovered(), False
    names = _chosen(known, arguments)
    machine = f"{os.cpu_count()} cores, {platform.machine()}, {platform.system()}"
    print(f"corruweb {__version__}, Python {platform.python_version()}, {machine}\n\n{HEADER}")
    for name in names:
        try:
            for row in known[name].run():
                missed |= row.met is False
                print(row.markdown())
        except (RuntimeError, AnalysisError, InputError) as error:
            missed = True
            print(Row(name, " ".join(str(error).split()), "not run", "", False).markdown())
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
