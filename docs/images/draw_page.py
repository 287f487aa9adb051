"""Takes the page's two pictures. From the clone's root: python -m docs.images.draw_page"""

from pathlib import Path

from benchmarks.browser import chromium, served

HERE = Path(__file__).parent

with served() as server, chromium() as browser:
    for start, ready, file in [
        ("A roof beam", "The cross-section", "page.png"),
        ("A bridge web", "Click a point", "page-panel.png"),
    ]:
        page = browser.new_page(viewport={"width": 1400, "height": 960})
        page.goto(server.address)
        page.get_by_role("button", name=start).click()
        page.get_by_text(ready).wait_for(timeout=120_000)
        page.wait_for_timeout(1500)
        page.screenshot(path=HERE / file)
