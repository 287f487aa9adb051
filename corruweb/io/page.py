"""A report page: one HTML file that needs no script, no network and no other file."""

from __future__ import annotations

import base64
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup, escape

from corruweb.io.files import write_bytes
from corruweb.io.text import cell_text, column_style
from corruweb.version import __version__

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FIGURE_FOLDER = "figures"
_SUBSCRIPTED = re.compile(
    r"(?:\b|(?<=[²³]))([α-ωDFIMPVWabfhklqrst])_(cr|ult|max|y[wf]?|b?Rd|Rk|Ed|FE|LT|M[01]?|[0-4TVcefgilpsuwxzση])(?![^\W²³])"
)


class Document:
    """Add blocks in reading order, then `write`. Every string is shown as text, never as markup.

    A float is shown to four figures and None as a dash; pass a string for any other format.
    """

    def __init__(self, title: str, subtitle: str = "") -> None:
        self._title, self._subtitle = title, subtitle
        self._blocks: list[dict[str, Any]] = []
        self._figures: dict[str, tuple[Figure, dict[str, Any]]] = {}

    def heading(self, text: str, level: int = 2) -> None:
        self._add("heading", text=text, level=level)

    def paragraph(self, text: str) -> None:
        self._add("paragraph", text=text)

    def equation(self, text: str) -> None:
        self._add("equation", text=text)

    def warnings(self, texts: Iterable[str]) -> None:
        if texts := list(texts):
            self._add("warnings", texts=texts)

    def items(self, texts: Iterable[str], caption: str = "") -> None:
        self._add("items", texts=list(texts), caption=caption)

    def working(self, title: str, text: str, lines: Iterable[Sequence[str]], outcome: str) -> None:
        """A calculation, kept on one page. Each line has an equation, the same with its numbers,
        the result, the clause and a remark."""
        self._add("working", title=title, text=text, lines=list(lines), outcome=outcome)

    def facts(self, pairs: Mapping[str, object]) -> None:
        """A list of labels, each with its value."""
        self.fact_groups({"": pairs})

    def fact_groups(self, groups: Mapping[str, Mapping[str, object]]) -> None:
        """Several captioned lists, set in two columns."""
        shown = [
            (caption, [(label, cell_text(value)) for label, value in pairs.items()])
            for caption, pairs in groups.items()
            if pairs
        ]
        self._add("facts", groups=shown)

    def table(
        self, headers: Sequence[str], rows: Iterable[Sequence[object]], caption: str = ""
    ) -> None:
        """Columns of numbers are aligned right. A dozen columns fit a printed page."""
        texts = [[cell_text(value) for _, value in zip(headers, row, strict=True)] for row in rows]
        styles = [column_style(row[index] for row in texts) for index in range(len(headers))]
        self._add("table", headers=headers, rows=texts, styles=styles, caption=caption)

    def figure(self, figure: Figure, name: str, caption: str) -> None:
        """A plot, shown in the page and saved beside it as figures/NAME.svg and .pdf."""
        stem = re.sub(r"[^a-z0-9_]+", "-", name.lower()).strip("-")[:80] or "figure"
        while stem in self._figures:
            stem += f"-{len(self._figures)}"
        files = f"{FIGURE_FOLDER}/{stem}.svg, .pdf"
        block = self._add("image", media_type="image/svg+xml", caption=caption, files=files)
        self._figures[stem] = (figure, block)

    def picture(self, png: Path | bytes, caption: str) -> None:
        data = _encoded(png if isinstance(png, bytes) else png.read_bytes())
        self._add("image", media_type="image/png", data=data, caption=caption, files="")

    def write(self, path: str | os.PathLike[str]) -> Path:
        path = Path(path)
        for name, content in self.files(path.name).items():
            write_bytes(path.parent / name, content)
        return path

    def files(self, page: str) -> dict[str, bytes]:
        """The figures by their relative paths, and last the page under the name given."""
        from corruweb.io.plot_style import figure_bytes

        files = {}
        for stem, (figure, block) in self._figures.items():
            for kind in ("pdf", "svg"):
                files[f"{FIGURE_FOLDER}/{stem}.{kind}"] = content = figure_bytes(figure, kind)
            block["data"] = _encoded(content)
        return {**files, page: self._rendered(whole=True).encode()}

    def fragment(self) -> str:
        """The blocks alone, for a notebook, which brings its own page and style."""
        from corruweb.io.plot_style import figure_bytes

        for figure, block in self._figures.values():
            block.update(data=_encoded(figure_bytes(figure, "svg")), files="")
        return self._rendered(whole=False)

    def _rendered(self, *, whole: bool) -> str:
        heading = {"title": self._title, "subtitle": self._subtitle, "version": __version__}
        return _template().render(heading, blocks=self._blocks, whole=whole)

    def _add(self, kind: str, **content: Any) -> dict[str, Any]:
        self._blocks.append({"kind": kind, **content})
        return self._blocks[-1]


@cache
def _template() -> Template:
    templates = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        trim_blocks=True,
        undefined=StrictUndefined,
    )
    templates.filters["typeset"] = typeset
    return templates.get_template("page.html")


def typeset(text: str) -> Markup:
    """The text, escaped, with the subscripts of τ_cr and its like lowered and powers raised."""
    html = re.sub(_SUBSCRIPTED, r"\1<sub>\2</sub>", str(escape(text)))
    return Markup(re.sub(r"(?<=\))\^(-?\d+\.\d+)", r"<sup>\1</sup>", html))


def _encoded(data: bytes) -> str:
    return base64.b64encode(data).decode("ascii")
