"""One look for every plot, without pyplot and leaving matplotlib's settings as they were.

Text is never read as mathtext, so a user's `$` stays a dollar. Wrap our own labels in `math`
to typeset them: `axes.set_ylabel(math(r"$\\tau_{cr}$ (MPa)"))`.
"""

import io
import warnings
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text

from corruweb.io.files import write_bytes

# Okabe and Ito (2008): distinct under the common kinds of colour blindness.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")
GREY = "#666666"
# By each mode's name in words.
MODE_COLOURS = {
    "local": COLOURS[0],
    "interactive": COLOURS[2],
    "global": COLOURS[1],
    "patch under the load": COLOURS[3],
    "flange": COLOURS[4],
    "lateral-torsional": COLOURS[5],
}
SEQUENTIAL, DIVERGING = "viridis", "RdBu_r"
FORMATS = ("png", "svg", "pdf")
COLUMN_WIDTH, PAGE_WIDTH = 3.5, 7.0  # inches: one of a journal's columns, and both
LABEL_SIZE, SMALL_SIZE = 9, 8  # points

_DOTS_PER_INCH = 200
_NO_DATE: dict[str, dict[str, Any]] = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}
# Journals reject Type 3 fonts, and a fixed salt makes the same plot the same file.
_WHILE_SAVING: dict[Any, Any] = {"pdf.fonttype": 42, "svg.hashsalt": "corruweb"}
_GREEK = {"τ": r"\tau", "σ": r"\sigma", "λ": r"\lambda"}
_MATH_MARK = "\u2060"  # a word joiner, which matplotlib carries along with a label


def math(label: str) -> str:
    """Mark a label of our own as mathtext. Never put a user's text in it."""
    return _MATH_MARK + label


def stress_label(symbol: str, words: str = "", unit: str = "MPa") -> str:
    """An axis label for τ_cr, M_u or the like, with our own `words` after the symbol."""
    letter, _, index = symbol.partition("_")
    letter = _GREEK.get(letter, letter)
    return math(rf"${letter}_\mathrm{{{index}}}${words}" + f" ({unit})" * bool(unit))


def series_style(index: int) -> dict[str, Any]:
    """Keywords for `Axes.plot` that tell series apart in colour and in grey."""
    return {
        "color": COLOURS[index % len(COLOURS)],
        "marker": MARKERS[index % len(MARKERS)],
        "markersize": 4.5,
        "linewidth": 1.4,
    }


class _Plot(Figure):
    """A figure that shows itself in a notebook, whether or not pyplot has been imported."""

    def savefig(self, *arguments: Any, **options: Any) -> None:
        settle_text(self)
        super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        return figure_bytes(self, "png", 110)


def blank_figure(width: float = 6.0, height: float = 4.0) -> Figure:
    """A figure with no axes. Sizes are in inches."""
    figure = _Plot(figsize=(width, height), layout="constrained", facecolor="white")
    FigureCanvasAgg(figure)
    return figure


def new_plot(width: float = COLUMN_WIDTH, height: float = 2.8) -> tuple[Figure, Axes]:
    figure, (axes,) = new_plots(1, 1, width, height)
    return figure, axes


def new_plots(
    rows: int, columns: int, width: float = 6.0, height: float = 4.0, **sharing: Any
) -> tuple[Figure, list[Axes]]:
    """A grid of axes, row by row. `sharing` is `sharex` or `sharey`."""
    figure = blank_figure(width, height)
    return figure, list(map(styled, figure.subplots(rows, columns, squeeze=False, **sharing).flat))


def styled(axes: Axes) -> Axes:
    axes.set_prop_cycle(color=COLOURS)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#e4e4e4", linewidth=0.6)
    axes.set_axisbelow(True)
    axes.tick_params(labelsize=SMALL_SIZE)
    for axis in (axes.xaxis, axes.yaxis):
        axis.label.set_fontsize(LABEL_SIZE)
        axis.offsetText.set_fontsize(SMALL_SIZE)
    return axes


def figure_bytes(figure: Figure, kind: str = "png", dots_per_inch: int = _DOTS_PER_INCH) -> bytes:
    stream = io.BytesIO()
    with matplotlib.rc_context(_WHILE_SAVING), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure.savefig(stream, format=kind, dpi=dots_per_inch, metadata=_NO_DATE.get(kind))
    return stream.getvalue()


def save_figure(figure: Figure, path: Path, dots_per_inch: int = _DOTS_PER_INCH) -> Path:
    """Save as PNG, SVG or PDF, by the suffix."""
    return write_bytes(path, figure_bytes(figure, path.suffix[1:].lower(), dots_per_inch))


def settle_text(figure: Figure) -> None:
    # Tick labels get their text only when asked for.
    for axes in (axes for axes in figure.axes if axes.axison):
        axes.get_xticklabels()
        axes.get_yticklabels()
    for text in figure.findobj(Text):
        label = text.get_text()
        text.set_usetex(False)
        if label.startswith(_MATH_MARK):
            text.set_text(label.removeprefix(_MATH_MARK))
            text.set_gid("math")
        elif "$" in label and text.get_gid() != "math" and r"\mathdefault" not in label:
            text.set_parse_math(False)  # matplotlib's own tick labels use \mathdefault
