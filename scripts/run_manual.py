"""Runs the manual's commands: python scripts/run_manual.py [PAGE.md ...]

Each page runs in a temporary folder with a copy of examples/. Its `corruweb` lines and Python
blocks run in order, a block after the words "as `NAME`:" is saved as that file, and a plain block
straight after a command must be in that command's output.
"""

import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
SKIPPED = {"corruweb serve": "it runs until stopped", "--scheduler": "it needs a cluster"}
_BLOCK = re.compile(
    r"(?:as\s`([\w.-]+)`:\n\n)?^```(\w+)\n(.*?)^```\n(?:\n```\n(.*?)^```\n)?", re.M | re.S
)
_SECONDS = re.compile(r"[\d.]+ s$")


class Step(NamedTuple):
    kind: str  # sh, python, or the name of a file to save
    text: str
    shown: str = ""


def steps(page: Path) -> Iterator[Step]:
    for name, language, text, shown in _BLOCK.findall(page.read_text("utf-8")):
        if name or language == "python":
            yield Step(name or language, text, shown)
        elif language == "sh":
            lines = re.findall(r"(?m)^corruweb .*", text.replace("\\\n", ""))
            yield from (Step("sh", line, shown if line is lines[-1] else "") for line in lines)


def _problem(step: Step, folder: Path) -> str:
    """What went wrong, if anything."""
    paths = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        ["sh" if step.kind == "sh" else sys.executable, "-c", step.text],
        cwd=folder,
        env=os.environ | {"PATH": paths, "PYTHONPATH": str(ROOT)},
        capture_output=True,
        encoding="utf-8",
    )
    if done.returncode:
        return f"exit {done.returncode}\n{done.stderr}"
    saved = re.search(r"> (\S+)$", step.text) if step.kind == "sh" else None
    output = (folder / saved[1]).read_text("utf-8") if saved else done.stdout
    missing = [line for line in step.shown.splitlines() if _SECONDS.sub("", line) not in output]
    return "\n".join(["it does not print:", *missing, "but:", output]) if missing else ""


def main(pages: list[Path]) -> int:
    start, ran, failed, skipped = time.monotonic(), 0, 0, 0
    for page in pages:
        with TemporaryDirectory() as name:
            shutil.copytree(ROOT / "examples", Path(name, "examples"))
            for step in steps(page):
                title = f"{page.name}: {step.text if step.kind == 'sh' else 'Python'}"
                if step.kind not in ("sh", "python"):
                    Path(name, step.kind).write_text(step.text, "utf-8")
                elif reasons := [why for words, why in SKIPPED.items() if words in step.text]:
                    skipped += 1
                    print(f"skipped {title} ({reasons[0]})")
                else:
                    problem = _problem(step, Path(name))
                    ran, failed = ran + 1, failed + bool(problem)
                    print(
                        f"FAILED  {title}\n{problem}" if problem else f"ok      {title}", flush=True
                    )
    print(f"{ran} run, {failed} failed, {skipped} skipped, in {time.monotonic() - start:.0f} s")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main([Path(name) for name in sys.argv[1:]] or PAGES))
