"""Run the command in this process, or as a user would."""

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from corruweb.cli.main import main

ROOT = Path(__file__).parents[2]
BRIDGE = ROOT / "examples" / "bridge.toml"
SMALL = ("--preset", "l1", "--height", "360", "--thickness", "2", "--waves", "2")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


def run(capsys, *arguments):
    status = main([str(argument) for argument in arguments])
    return Outcome(status, *capsys.readouterr())


def run_apart(*arguments, folder=None, **settings):
    """In a process of its own. A setting of None is removed from the environment."""
    environment = {"PYTHONPATH": str(ROOT), **os.environ, **settings}
    done = subprocess.run(
        [sys.executable, "-m", "corruweb", *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        cwd=folder,
        env={name: value for name, value in environment.items() if value is not None},
        timeout=300,
    )
    return Outcome(done.returncode, done.stdout, done.stderr)
