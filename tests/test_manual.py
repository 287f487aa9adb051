"""The manual's commands parse and its links resolve. scripts/run_manual.py runs the commands."""

import re
import shlex
from functools import cache
from importlib.util import find_spec

import pytest

from corruweb.cli.main import _parse
from scripts.run_manual import PAGES, ROOT, steps

TEXTS = {page: page.read_text("utf-8") for page in [*PAGES, *ROOT.glob("docs/validation/*.md")]}


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", TEXTS[page])


@cache
def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    own = {re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings}
    return own | set(re.findall(r'<a id="([^"]+)"', prose(page)))


def test_every_command_parses():
    commands = [step.text for page in PAGES for step in steps(page) if step.kind == "sh"]
    assert len(commands) > 25
    for command in commands:
        _parse(shlex.split(command.partition(" > ")[0], comments=True)[1:])


def test_every_module_and_benchmark_that_it_runs_exists():
    text = "\n".join(TEXTS.values())
    modules = set(re.findall(r"python3? -m ([\w.]+)", text)) - {"pip"}  # not in every environment
    for names in re.findall(r"-m benchmarks((?: [a-z_]+)+)", text):
        modules |= {f"benchmarks.{name}" for name in names.split()}
    assert [name for name in modules if not find_spec(name)] == []


@pytest.mark.parametrize("page", TEXTS, ids=lambda page: page.name)
def test_links_anchors_and_images_resolve(page):
    broken = []
    for link in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"\s]+)', prose(page)):
        path, _, anchor = link.partition("#")
        target = (page.parent / path).resolve() if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in TEXTS[PAGES[0]]] == []


def test_it_is_under_25000_words_without_the_generated_pages():
    assert sum(len(TEXTS[page].split()) for page in PAGES) < 25_000
