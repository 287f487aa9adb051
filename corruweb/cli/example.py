"""corruweb example: list the examples, or print one."""

import argparse
import sys
from pathlib import Path

from corruweb.errors import InputError, suggestion
from corruweb.io.text import aligned

# A wheel carries the examples inside the package, and a clone has them beside it.
_PACKAGE = Path(__file__).parents[1]
_FOLDERS = (_PACKAGE / "examples", _PACKAGE.parent / "examples")
_EXAMPLES = {
    "bridge.toml": "a panel of a bridge web",
    "stiffened-panel.toml": "a panel with a stiffener on each fold",
    "shear-wall.toml": "a grooved sheet, drawn by its points, as a shear wall",
    "girder.toml": "a simply supported girder",
    "curved-girder.toml": "a girder with a sinusoidal web, curved in plan",
    "stiffened-girder.toml": "a girder with vertical and horizontal stiffeners",
    "tapered-cantilever.toml": "a haunch beside a pier",
    "service-hole.toml": "a girder with a round opening and a ring stiffener",
    "bending.toml": "a girder under end moments, which buckles laterally",
    "patch.toml": "a patch load on a flange, with no stiffener under it",
    "collapse.toml": "a laboratory girder, for corruweb collapse",
    "bridges.csv": "a table of four webs, for corruweb sweep",
    "thickness-study.toml": "a study of 12 panels",
    "embedded-study.toml": "a study of 128 embedded panels, for corruweb fit",
    "endless-study.toml": "a study of 2,048 endless webs, to judge the formulas",
    "tong-study.toml": "the study of Tong et al. (2024)",
    "notebook.ipynb": "a tour of the Python interface, for Jupyter",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "example: corruweb example bridge > bridge.toml"
    parser.add_argument("name", nargs="?", metavar="NAME", help="the example to print")


def run(args: argparse.Namespace) -> int:
    if args.name is None:
        print("\n".join(aligned(["Example", "What it is"], _EXAMPLES.items())))
        print("\nTo save one: corruweb example bridge > bridge.toml")
        return 0
    files = {Path(file).stem: file for file in _EXAMPLES}
    name = Path(args.name).stem.lower()
    if name not in files:
        raise InputError(f"{args.name} is not an example. {suggestion(name, files)}")
    folder = next(folder for folder in _FOLDERS if folder.is_dir())
    sys.stdout.write((folder / files[name]).read_text("utf-8"))
    return 0
