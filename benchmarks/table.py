"""What a benchmark reports."""

from typing import NamedTuple

HEADER = "| Benchmark | Detail | Measured | Target | Verdict |\n|---|---|---|---|---|"


class Row(NamedTuple):
    """`met` is None for a figure with no target."""

    name: str
    detail: str
    measured: str
    target: str = ""
    met: bool | None = None

    def markdown(self) -> str:
        verdict = {True: "met", False: "**missed**", None: ""}[self.met]
        return f"| {' | '.join([*self[:4], verdict])} |"


def at_least(name: str, detail: str, value: float, target: float, unit: str = "×") -> Row:
    return Row(name, detail, f"{value:.3g} {unit}", f"≥ {target:g} {unit}", bool(value >= target))


def at_most(name: str, detail: str, value: float, target: float, unit: str) -> Row:
    return Row(name, detail, f"{value:.3g} {unit}", f"≤ {target:g} {unit}", bool(value <= target))
