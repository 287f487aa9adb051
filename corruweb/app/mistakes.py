"""Which field each of a draft's mistakes belongs to, and which fields are still empty."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from corruweb import Case, InputError
from corruweb.app.draft import SPANS, Draft
from corruweb.app.wording import in_form_words, label_of
from corruweb.case.model import GIRDER_LISTS, LISTS, TABLES
from corruweb.case.names import key_at, unnumbered
from corruweb.case.scale import USUAL
from corruweb.case.tables import in_entry
from corruweb.errors import Problem

# A problem's key does not say which of these it is about. Its message does.
_UNNUMBERED = tuple(name for name in LISTS if name not in GIRDER_LISTS)
_NUMBER = re.compile(r"(?:stiffener|opening)s? (?:\d+\S*(?: of .*?)? and )?(\d+)")
_MOST_ROUNDS = 6


class Mistake(NamedTuple):
    """`path` is the field's, if it has one. One that `is_empty` is only still to be filled in."""

    path: str
    text: str
    is_empty: bool = False

    @property
    def is_a_size(self) -> bool:
        return unnumbered(self.path) == "loads.force"

    @property
    def label(self) -> str:
        return label_of(self.path) + " or intensity" * self.is_a_size


def judged(draft: Draft) -> tuple[Case | None, list[Mistake]]:
    """A case has no mistakes. Without one, every empty field that it needs is among them."""
    case, found = _attempt(draft)
    last, trial = found, draft
    # A table's rules are tried only once its own keys are there, so stand in for those.
    for _ in range(_MOST_ROUNDS):
        # A load with no size may turn out to need no x.
        if not (empty := [one.path for one in last if one.is_empty and not one.is_a_size]):
            break
        trial = replace(trial, values=trial.values | {path: _stand_in(path) for path in empty})
        last = [one for one in _attempt(trial)[1] if one.is_empty]
        found += last
    strays = [Mistake(path, text) for path, text in draft.strays.items()]
    found = [one for one in found if not (one.is_empty and one.path in draft.strays)]
    return None if strays else case, [*strays, *dict.fromkeys(found)]


def placed(draft: Draft, problems: Iterable[Problem]) -> list[Mistake]:
    """A case's problems, or those that an analysis has with it."""
    found = []
    for key, text in problems:
        path = _path_of(draft, key, text)
        is_empty = "." in path and path not in draft.values and " is missing" in text
        found.append(Mistake(path, in_form_words(text), is_empty))
    return found


def sentences(mistakes: Iterable[Mistake]) -> list[str]:
    """The empty fields share one."""
    mistakes = list(mistakes)
    empty = ", ".join(dict.fromkeys(one.label for one in mistakes if one.is_empty))
    texts = [one.text for one in mistakes if not one.is_empty]
    return texts + [f"Still to fill in: {empty}."] * bool(empty)


def _attempt(draft: Draft) -> tuple[Case | None, list[Mistake]]:
    try:
        return draft.case(), []
    except InputError as error:
        own = list(_of_entries(draft))
        named = tuple(re.split(r"\.\d", problem.key)[0] for problem in own)
        others = [problem for problem in error.problems if not problem.key.startswith(named)]
        return None, placed(draft, [*others, *own])


def _of_entries(draft: Draft) -> Iterator[Problem]:
    """Of each span, stiffener and opening by itself. A case names only the first that is wrong."""
    tables = draft.tables()
    for name in _UNNUMBERED:
        for number, entry in enumerate(tables.get(name, ()), 1):
            try:
                TABLES[name](**dict.fromkeys(TABLES[name].known_keys()) | entry)
            except InputError as error:
                for key, text in error.problems:
                    yield in_entry(name, number, key.partition(".")[2], text)
    for path in draft.spans if "spans" in tables.get("girder", ()) else ():
        try:
            key_at(path).read(label_of(path), draft.values[path])
        except KeyError:
            yield Problem(path, f"{label_of(path)} is missing from [girder].")
        except ValueError as error:
            yield Problem(path, str(error))


def _path_of(draft: Draft, key: str, text: str) -> str:
    table, _, name = key.partition(".")
    if table in _UNNUMBERED and name and "." not in name:
        number = _NUMBER.search(text)
        having = (path for path in draft.values if re.fullmatch(rf"{table}\.\d+\.{name}", path))
        return f"{table}.{number[1]}.{name}" if number else next(having, f"{table}.1.{name}")
    if key == "girder.shear_span" and key not in draft.values:
        return draft.spans[0]
    if key == SPANS:  # A span is wrong for being too short, if it is not wrong by itself.
        return min(draft.spans, key=lambda path: key_at(path).convert(draft.values.get(path, 0)))
    return key


def _stand_in(path: str) -> str:
    key, usual = key_at(path), USUAL.get(unnumbered(path))
    if key.choices:
        return key.choices[0]
    return f"{math.sqrt(usual.low * usual.high) if usual else 30:.0f}"
