"""Open a report in headless Chromium."""

import json
import os
import re
import shutil
import subprocess
from html import unescape

import pytest

from benchmarks.browser import chromium_path

_QUIET = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)
_A4_TEXT_WIDTH = 680  # CSS pixels between the margins
# The report allows no script, so a page of ours holds it in a frame and measures it.
_PROBE = """<!DOCTYPE html><iframe src="{url}" width="{width}" height="900"></iframe><pre></pre>
<script>
onload = () => {{
  const page = frames[0].document;
  for (const rule of page.styleSheets[0].cssRules)
    if (rule.media) rule.media.mediaText = "all";
  document.querySelector("pre").textContent = JSON.stringify({{
    text: page.body.innerText,
    images: [...page.images].map(image => image.naturalWidth),
    scripts: page.scripts.length,
    requests: frames[0].performance.getEntriesByType("resource").map(entry => entry.name),
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
  }});
}};
</script>"""


def chromium(folder, *arguments):
    browser = chromium_path()
    if browser is None:
        pytest.skip("no Chromium or Chrome on PATH")
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [browser, *_QUIET, *as_root, f"--user-data-dir={folder / 'browser'}", *arguments]
    return subprocess.run(
        command, capture_output=True, encoding="utf-8", timeout=180, check=True
    ).stdout


def check_in_browser(report, folder):
    """Open a lone copy of the report with its print styles, and return the text on show."""
    copy, probe = folder / "lone" / "copy.html", folder / "probe.html"
    copy.parent.mkdir()
    shutil.copy(report, copy)
    probe.write_text(_PROBE.format(url=copy.as_uri(), width=_A4_TEXT_WIDTH), encoding="utf-8")
    dump = chromium(folder, "--allow-file-access-from-files", "--dump-dom", probe.as_uri())
    seen = json.loads(unescape(re.search(r"<pre>(.*?)</pre>", dump, re.S)[1]))
    assert all(seen["images"]), "a picture did not load"
    assert (seen["scripts"], seen["requests"]) == (0, [])
    assert seen["overflow"] <= 0, "the page is wider than A4"
    return seen["text"]


def printed(report, folder):
    pdf = folder / "printed.pdf"
    chromium(folder, "--no-pdf-header-footer", f"--print-to-pdf={pdf}", report.as_uri())
    return pdf
