"""Takes the page's two pictures. From the clone's root: python -m docs.images.draw_page"""

from pathlib import Path

from benchmarks.browser import chromium, served

HERE = Path(__file__).parent

with served() as server, chromium() as browser:
    page = browser.new_page(viewport={"width": 1400, "height": 880})
    page.goto(server.address)
    page.get_by_text("Click a point").wait_for(timeout=120_000)
    page.wait_for_timeout(500)
    page.screenshot(path=HERE / "page.png")

    page.set_viewport_size({"width": 820, "height": 1180})
    page.get_by_role("button", name="Examples").click()
    page.get_by_text("a round opening").click()
    page.locator(".elevation img").first.wait_for()
    page.get_by_text("Estimated mesh error").wait_for(timeout=120_000)
    page.wait_for_timeout(1000)
    page.screenshot(path=HERE / "page-tablet.png")
