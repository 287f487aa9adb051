"""How one case of a study differs from the base case."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from corruweb.case.model import Case
from corruweb.case.names import unnumbered
from corruweb.case.overrides import laid_over
from corruweb.errors import InputError, Problem
from corruweb.studies.ratios import ratios_that_fail, without_ratios

_SUPPORT = Problem(
    "girder.support", "support is for girders, which need flanges. For a panel, use juncture."
)


@dataclass(frozen=True, slots=True)
class Variation:
    """`changes` holds a value for each path. One that `problems` names is as the user wrote it.

    `row` is the row of a table. `stray` marks a row that may be a note and not a case.
    """

    changes: dict[str, Any]
    row: int | None = None
    extras: tuple[Any, ...] = ()
    problems: tuple[Problem, ...] = ()
    stray: bool = False


@dataclass(frozen=True, kw_only=True)
class Study:
    """`titles` holds the user's own name for each path that came from a column."""

    variations: list[Variation]
    base: dict[str, Any] = field(default_factory=dict)
    title: str = ""
    analysis: str | None = None
    extra_titles: tuple[str, ...] = ()
    titles: Mapping[str, str] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    settings: Mapping[str, Any] = field(default_factory=dict)
    sources: tuple[str, ...] = ()


def case_of(base: dict[str, Any], variation: Variation) -> Case:
    """The InputError lists the variation's own problems, and each other mistake once."""
    problems = list(variation.problems)
    unread = {problem.key for problem in problems}
    if "girder" not in base and [p for p in variation.changes if "girder." in p] == [_SUPPORT.key]:
        raise InputError(*(other for other in problems if other.key != _SUPPORT.key), _SUPPORT)
    if "" in unread:
        raise InputError(*problems)
    changes: dict[str, Any] = variation.changes | dict.fromkeys(unread, "?")
    ratios = {path: changes.pop(path) for path in list(changes) if "/" in path}
    terms = {term for ratio in ratios for term in ratio.split("/")}
    if unread & {*ratios, *terms}:
        unread |= terms
    elif ratios:
        try:
            changes = without_ratios(ratios, changes, lambda known: laid_over(base, known))
        except InputError as error:
            problems, unread = [*problems, *error.problems], unread | terms
    try:
        case = Case.from_dict(laid_over(base, changes))
    except InputError as error:
        unread |= {unnumbered(path) for path in unread}
        problems += [problem for problem in error.problems if problem.key not in unread]
        raise InputError(*problems or error.problems) from None
    problems = problems or list(ratios_that_fail(ratios, case))
    if problems:
        raise InputError(*problems)
    return case
