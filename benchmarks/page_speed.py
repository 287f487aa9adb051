"""The page in Chromium: from a keystroke to its answers, and the size of the shapes it is sent."""

import json
from collections.abc import Iterator, Sequence
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import corruweb
from benchmarks import fresh
from benchmarks.browser import chromium, served
from benchmarks.table import Row, at_most
from benchmarks.timing import fastest
from corruweb.analyses.buckling.report import scene_of
from corruweb.analyses.collapse.report import scenes
from corruweb.app import presenting
from corruweb.app.shapes import thinned
from corruweb.io.examples import EXAMPLES, example_path

_THICKNESSES = ("8", "9", "10", "11", "13", "14", "15", "16", "17")
_FLANGES = ("8", "9", "11", "12", "13", "14", "15", "16", "18")
# The browser's own clock, from the keystroke to the frame after each answer has changed.
_TIMED = """([field, text, answers]) => {
  const start = performance.now();
  const timed = answers.map(eval).map((seen) => new Promise((done) => {
    const before = seen();
    (function look() {
      const shown = seen() && seen() !== before;
      requestAnimationFrame(shown ? () => done((performance.now() - start) / 1000) : look);
    })();
  }));
  field.value = text;
  field.dispatchEvent(new Event("input", { bubbles: true }));
  return Promise.all(timed);
}"""
_STRESS = """() => {
  const stress = document.querySelector(".answer .value").textContent;
  return document.querySelector(".mode .viewer").dataset.drawn.includes(stress) && stress;
}"""
_CHECK = """() => document.querySelector(".status .note").textContent.match(/utilisation.*/)?.[0]"""
_ELEVATION = """() => {
  const picture = document.querySelector(".elevation img");
  return picture.complete && picture.src;
}"""
_SINUSOIDS = ((1500, 3), (6000, 3))  # the height and the thickness


def run() -> Iterator[Row]:
    yield from _roof_beam()
    yield from _bridge_panel()
    yield from _shapes()


def _keystrokes(
    start: str, label: str, texts: Sequence[str], answers: list[str], rest: str
) -> list[tuple[float, ...]]:
    """Each answer's times. A key comes once the page shows `rest`, and has then been idle."""
    with served() as server, chromium() as browser:
        page: Any = browser.new_page(viewport={"width": 1440, "height": 900})
        page.goto(server.address)
        page.get_by_role("button", name=start).click()
        field, times = page.get_by_label(label, exact=True).element_handle(), []
        page.wait_for_timeout(8000)  # the other workers are still starting
        for text in texts:
            page.get_by_text(rest).wait_for(timeout=120_000)
            page.wait_for_timeout(1000)
            times.append(page.evaluate(_TIMED, [field, text, answers]))
    return list(zip(*times, strict=True))


def _rows(name: str, seconds: Sequence[float], limit: float, *peer: str) -> Iterator[Row]:
    detail = f"the slowest of {len(seconds)}; median {median(seconds):.2f} s"
    yield at_most(name, detail, max(seconds), limit, "s")
    with TemporaryDirectory() as out:
        command = fastest(fresh.command, *peer, *[out] * (peer[-1] == "--out")).seconds
    detail = f"the median against `corruweb {' '.join(peer)}`, which takes {command:.1f} s"
    yield Row(name, detail, f"{command / median(seconds):.3g} ×")


def _roof_beam() -> Iterator[Row]:
    answers = {"the quick check": _CHECK, "the elevation and its diagrams": _ELEVATION}
    times = _keystrokes(
        "A roof beam", "Flange thickness", _FLANGES, [*answers.values()], "envelopes"
    )
    for answer, seconds, flags in zip(answers, times, ((), ("--out",)), strict=True):
        peer = ("check", "examples/roof-design.toml", "--quick", *flags)
        yield from _rows(f"The page, roof beam: {answer}", seconds, 0.3, *peer)


def _bridge_panel() -> Iterator[Row]:
    (seconds,) = _keystrokes("A bridge web", "Thickness", _THICKNESSES, [_STRESS], "Click a point")
    peer = ("buckle", "examples/bridge.toml", "--length", "8386", "--out")
    yield from _rows("The page, bridge panel: the stress and its mode", seconds, 1, *peer)


def _shapes() -> Iterator[Row]:
    """Each example's mode, a collapse, and every mode on the signature curves of two sinusoids."""
    files = [file for file in EXAMPLES if file.endswith(".toml") and "study" not in file]
    cases = {file: corruweb.load_case(example_path(file)) for file in files}
    shapes = [thinned(scene_of(corruweb.buckle(case))) for case in cases.values()]
    shapes.append(thinned(scenes(corruweb.collapse(cases["collapse.toml"]))["stress"]))
    for height, thickness in _SINUSOIDS:
        web = corruweb.Web(preset="sin-beam", height=height, thickness=thickness)
        result = corruweb.buckle(corruweb.Case(web=web), signature=True)
        shapes.append(thinned(scene_of(result)))
        shapes += [presenting.signature_mode(result, n) for n in range(len(result.signature or ()))]
    largest = max(len(json.dumps(shape)) for shape in shapes) / 1e6
    yield at_most(
        "The page: a shape as it is sent", f"the largest of {len(shapes)}", largest, 2, "MB"
    )
