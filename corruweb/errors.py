"""How a call fails: bad input (exit 2), a failed analysis (exit 1) or a hidden package."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

# How alike two words must be, and two names that are split into words differently.
_MISSPELT, _RUN_TOGETHER = 0.75, 0.85


class Problem(NamedTuple):
    """One mistake in the input. `key` is the dotted key at fault, such as `web.height`."""

    key: str
    message: str


class InputError(ValueError):
    """The input cannot be used. The message names each cause and its fix.

    Parameters
    ----------
    *problems : Problem or str
        Each mistake. The attribute `problems` has them all, with a `key` and a `message`.

    Examples
    --------
    >>> try:
    ...     corruweb.Web(preset="1600", height=8000, thickness=-24)
    ... except corruweb.InputError as error:
    ...     print([problem.key for problem in error.problems])
    ['web.thickness']
    """

    def __init__(self, *problems: Problem | str) -> None:
        super().__init__(*problems)
        self.problems = tuple(Problem("", p) if isinstance(p, str) else p for p in problems)

    def __str__(self) -> str:
        return "\n".join(problem.message for problem in self.problems)


class AnalysisError(RuntimeError):
    """The input was valid, but the analysis could not give a trustworthy answer.

    Examples
    --------
    Residual stresses alone buckle a plate this thin.

    >>> web = corruweb.Web(profile="flat", height=1000, length=1000, thickness=1)
    >>> case = corruweb.Case(web=web, mesh=corruweb.MeshSettings(element="mitc", size=500))
    >>> try:
    ...     corruweb.collapse(case.vary(yield_strength=355, residual_stress=True))
    ... except corruweb.AnalysisError:
    ...     print("no answer")
    no answer
    """


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that names the nearest known word, or else all of them."""
    known = list(known)
    if close := near_misses(word, known):
        return f"Did you mean {' or '.join(close)}?"
    return f"Use one of: {', '.join(known)}."


def near_misses(name: str, known: Iterable[str]) -> list[str]:
    """The known names that this one misspells or shortens.

    A name with a word of its own is another thing: half_wavelength is not wavelength.
    """
    words = _words(name)
    letters, candidates = "".join(words), {other: _words(other) for other in known}

    def likeness(other: str) -> float:
        return _likeness(letters, "".join(candidates[other]))

    def misspells(parts: list[str]) -> bool:
        if len(parts) == len(words):
            return all(_likeness(*pair) >= _MISSPELT for pair in zip(words, parts, strict=True))
        joined = "".join(parts)
        return abs(len(joined) - len(letters)) < 2 and _likeness(letters, joined) >= _RUN_TOGETHER

    def shortens(parts: list[str]) -> bool:
        return len(letters) > 2 and all(
            any(part.startswith(word) or _likeness(word, part) >= _RUN_TOGETHER for part in parts)
            for word in words
        )

    misspelt = [other for other, parts in candidates.items() if misspells(parts)]
    return (
        [max(misspelt, key=likeness)]
        if misspelt
        else [k for k, v in candidates.items() if shortens(v)]
    )


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:200]).lower())


def _likeness(first: str, second: str) -> float:
    # Another first letter makes another word: plastic and elastic, weight and height.
    return SequenceMatcher(None, first, second).ratio() if first[:1] == second[:1] else 0


class HiddenPackageError(ImportError):
    """Python found a user's own fem or mesher before ours."""


def require_own_packages(*, solver: bool) -> None:
    """Cases and formulas need only `mesher`. The `solver` needs `fem` too."""
    for name in ("mesher", "fem") if solver else ("mesher",):
        ours, found = Path(__file__).parents[1] / name, find_spec(name)
        if found and found.origin and Path(found.origin).resolve().parent != ours.resolve():
            path = Path(found.origin)
            path = path.parent if path.stem == "__init__" else path
            raise HiddenPackageError(
                f"{path} hides corruweb's own package {name}. Rename it, for example to "
                f"my_{path.name}, or work in another folder. Then start Python again."
            )
