"""How a call fails: bad input (exit 2), a failed analysis (exit 1) or a hidden package."""

from collections.abc import Iterable
from difflib import get_close_matches
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple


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
    """

    def __init__(self, *problems: Problem | str) -> None:
        super().__init__(*problems)
        self.problems = tuple(Problem("", p) if isinstance(p, str) else p for p in problems)

    def __str__(self) -> str:
        return "\n".join(problem.message for problem in self.problems)


class AnalysisError(RuntimeError):
    """The input was valid, but the analysis could not give a trustworthy answer."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that names the nearest known word, or else all of them."""
    known = list(known)
    close = get_close_matches(word.lower(), known, n=1)
    close = close or [name for name in known if len(word) > 3 and word.lower() in name]
    if close:
        return f"Did you mean {' or '.join(close)}?"
    return f"Use one of: {', '.join(known)}."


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
