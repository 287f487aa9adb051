"""Draws every picture in this folder again. From the clone's root: python -m docs.images.redraw"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

import corruweb

HERE = Path(__file__).parent
WIDEST = 1400
# Each command, and the picture that each of its files becomes.
COMMANDS = {
    "buckle examples/bridge.toml --convergence": {"convergence.png": "bridge-convergence"},
    "buckle --preset 1600 --height 8000 --thickness 24 --signature": {"signature.png": "signature"},
    "buckle examples/patch.toml": {"mode-1.png": "patch-mode"},
    "buckle examples/service-hole.toml": {"mode-1.png": "service-hole-mode"},
    "collapse examples/collapse.toml": {"curve.png": "collapse-curve"},
}


def run(*words: object) -> None:
    subprocess.run([sys.executable, "-m", *map(str, words)], check=True)


def keep(source: Path, name: str) -> None:
    picture = Image.open(source).convert("RGB")
    picture.thumbnail((WIDEST, WIDEST), Image.Resampling.LANCZOS)
    picture.save(HERE / f"{name}.png", optimize=True)


for command, pictures in COMMANDS.items():
    with TemporaryDirectory() as out:
        run("corruweb", *command.split(), "--out", out)
        for file, name in pictures.items():
            keep(Path(out, file), name)
two_spans = corruweb.buckle(corruweb.load_case("examples/two-span.toml"))
two_spans.plot_diagrams().savefig(HERE / "two-span-diagrams.png", dpi=110)
with TemporaryDirectory() as out:
    study = corruweb.sweep("examples/embedded-study.toml", out, report=False)
    ratios = ["height/corrugation_depth", "corrugation_depth/thickness", "angle"]
    fit = corruweb.fit(study, formula="easley", mode="global", ratios=ratios)
    fit.plot().savefig(HERE / "embedded-correction.png", dpi=130)
for script in ("girder", "page"):
    run(f"docs.images.draw_{script}")
run("benchmarks.flange_ratio", HERE / "flange-ratio.png")
