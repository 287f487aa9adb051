"""From a changed field of the page to its new stress and picture, in Chromium."""

from collections.abc import Iterator
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks import fresh
from benchmarks.browser import chromium, served
from benchmarks.table import Row, at_most
from benchmarks.timing import fastest

_THICKNESSES = ("8", "9", "10", "11", "13", "14", "15", "16", "12")
# The browser's own clock, from the keystroke to the frame after the picture is drawn.
_TIMED = """([field, text]) => new Promise((done) => {
  const seen = () => [
    document.querySelector(".answer .value").textContent,
    document.querySelector(".mode .viewer").dataset.drawn,
  ];
  const [before, start] = [seen()[0], performance.now()];
  field.value = text;
  field.dispatchEvent(new Event("input", { bubbles: true }));
  (function look() {
    const [stress, caption] = seen();
    const shown = stress !== before && caption.includes(stress);
    requestAnimationFrame(shown ? () => done((performance.now() - start) / 1000) : look);
  })();
})"""


def run() -> Iterator[Row]:
    with served() as server, chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 900})
        page.goto(server.address)
        field = page.get_by_label("Thickness", exact=True).element_handle()
        page.get_by_text("Click a point").wait_for(timeout=120_000)
        page.wait_for_timeout(5000)  # the other workers are still starting
        rested, hurried = [], []
        for text in _THICKNESSES:
            rested.append(page.evaluate(_TIMED, [field, text]))
            page.get_by_text("Click a point").wait_for()
            page.wait_for_timeout(300)
        for text in _THICKNESSES:
            page.wait_for_timeout(600)  # the signature curve is then being solved
            hurried.append(page.evaluate(_TIMED, [field, text]))
    name = "The page, bridge panel: a new thickness"
    for when, seconds in {"at rest": rested, "0.6 s after the last answer": hurried}.items():
        detail = f"{when}, the slowest of {len(seconds)}; median {median(seconds):.2f} s"
        yield at_most(name, detail, max(seconds), 1, "s")
    with TemporaryDirectory() as out:
        command = fastest(fresh.command, "buckle", "examples/bridge.toml", "--out", out).seconds
    detail = f"the median at rest against `corruweb buckle --out`, which takes {command:.1f} s"
    yield Row(name, detail, f"{command / median(rested):.3g} ×")
