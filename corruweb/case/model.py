"""A whole case, and its conversion to and from plain dictionaries."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from corruweb.case.collisions import impossible_parts
from corruweb.case.description import description
from corruweb.case.hints import key_hint, keys_meant
from corruweb.case.keys import Table, short_repr
from corruweb.case.layout_checks import misfits
from corruweb.case.lowering import layout_of
from corruweb.case.material import Material
from corruweb.case.names import path_of_key
from corruweb.case.overrides import laid_over
from corruweb.case.placement import misplaced_openings
from corruweb.case.scale import blamed
from corruweb.case.settings import Supports
from corruweb.case.tables import (
    CASE_FORMAT,
    GIRDER_LISTS,
    LISTS,
    SOFTEST_STEEL,
    TABLES,
    Tables,
    has_another_height,
    in_entry,
    tables_of,
)
from corruweb.case.web import ENDLESS, Web
from corruweb.errors import InputError, Problem

_NO_HEIGHT = Problem("web.height", "height is missing from [web]: give the web's height, in mm.")
_CONCRETE_POISSON = 0.2


@dataclass(frozen=True, kw_only=True, repr=False)
class Case(Tables):
    """A web panel or, with `girder`, a whole girder. It is immutable: `vary` gives a changed copy.

    Lengths are in mm, stresses in MPa and angles in degrees.

    Parameters
    ----------
    web : Web
        The profile, height, thickness and length.
    material : Material
        The web's steel, and that of any part which has none of its own.
    supports : Supports
        How a panel's edges are supported.
    mesh : MeshSettings
        The element, and its size or the tolerance of `auto`.
    girder : Girder, optional
        The flanges, span and taper.
    stiffeners : sequence of Stiffener
        Plates on the web.
    flange_material, stiffener_material : Material, optional
        The steel of those parts.
    collapse : CollapseSettings, optional
        The imperfection, and when a collapse analysis stops.
    title : str
        A name for summaries and reports.
    load : Load, optional
        The kind of load and where it acts. Without it, the load is shear, spread down the web.
    openings : sequence of Opening
        Holes in the web.
    segments : sequence of Segment
        Stretches of a girder with other plates.
    loads : sequence of AppliedLoad
        A girder's loads with their sizes, in place of `load`.
    restraints : sequence of Restraint
        A girder's lateral restraints, besides those of its `lateral_restraint`.
    bearings : sequence of Bearing
        Supports that differ from the others.
    design : Design, optional
        The partial factors and limits of a design check, and a panel's design shear.

    Examples
    --------
    >>> case = corruweb.Case(web=corruweb.Web(preset="1600", height=8000, thickness=24))
    >>> thinner = case.vary(thickness=14)
    >>> case.web.thickness, thinner.web.thickness
    (24.0, 14.0)
    """

    def __post_init__(self) -> None:
        for name in LISTS:
            object.__setattr__(self, name, tuple(getattr(self, name)))
        for name, kind in TABLES.items():
            for table in getattr(self, name) if name in LISTS else [getattr(self, name)]:
                if not isinstance(table, kind) and (table is not None or name == "web"):
                    raise InputError(
                        f"{name} must be a corruweb.{kind.__name__}. "
                        "To build a case from dictionaries, use Case.from_dict."
                    )
        given = copy(self)
        if problems := self._problems():
            raise InputError(*given._blamed(problems))

    def _problems(self) -> list[Problem]:
        # Each of these relies on those before it.
        checks = (Case._fill_in_height, Case._conflicts, impossible_parts, misplaced_openings)
        return next(filter(None, (list(check(self)) for check in checks)), [])

    def _blamed(self, problems: list[Problem]) -> list[Problem]:
        """A flange 0.6 wide conflicts with the corrugation, but it is its unit that is wrong."""
        slips, mended = list[Problem](), dict[str, Any]()
        for name in filter(partial(getattr, self), TABLES):
            tables = getattr(self, name) if name in LISTS else [getattr(self, name)]
            for number, table in enumerate(tables, start=1):
                for path, text in table.out_of_scale():
                    in_list = in_entry(name, number, path.partition(".")[2], text)
                    slips.append(in_list if name in GIRDER_LISTS else Problem(path, text))
            scaled = [table._in_scale() for table in tables]
            mended[name] = scaled if name in LISTS else scaled[0]
        if not slips:
            return problems
        try:
            Case(**mended)
        except InputError as error:
            return blamed(problems, slips, [problem.key for problem in error.problems])
        return slips

    def _fill_in_height(self) -> Iterator[Problem]:
        web, girder = self.web, self.girder
        faces = (girder.top_flange.thickness + girder.bottom_flange.thickness) / 2 if girder else 0
        implied: dict[str, Any] = {
            "web.clear_height": web.clear_height and web.clear_height + faces,
            "web.overall_depth": web.overall_depth and web.overall_depth - faces,
            "girder.heights": girder and girder.heights and max(h for _, h in girder.heights),
        }
        given = {path: height for path, height in implied.items() if height is not None}
        if not given:
            if web.height is None:
                yield _NO_HEIGHT
            return
        (path, height), *others = given.items()
        key = path.partition(".")[2]
        if others or (web.height and not math.isclose(web.height, height, rel_tol=1e-9)):
            other = others[0][0].partition(".")[2] if others else f"height = {web.height:g}"
            yield Problem(path, f"{key} and {other} both set the height. Give only one.")
        elif height <= web.thickness or (web.overall_depth and not girder):
            fix = "leaves no web. Give it in mm." if girder else "needs a [girder]. Give height."
            yield Problem(path, f"{key} {fix}")
        else:
            try:
                object.__setattr__(self, "web", replace(web, height=float(height)))
            except InputError as error:
                yield from error.problems

    @property
    def shear_depth(self) -> float:
        """The web's least height, in mm."""
        return min(layout_of(self).heights)

    @property
    def can_fail_in_bearing(self) -> bool:
        """Whether a load presses on the web: it acts on a flange, or has no stiffener."""
        return bool(layout_of(self).bearing)

    @property
    def has_default_load(self) -> bool:
        """Whether the load is shear alone, spread down the web and along any girder's stiffener."""
        layout = layout_of(self)
        return layout.symbol == "τ" and not layout.compression

    @property
    def has_sized_loads(self) -> bool:
        """Whether the loads have sizes of their own, so that the answer is a load factor."""
        return bool(self.loads or (self.girder and self.girder.self_weight))

    def vary(self, **changes: Any) -> "Case":
        """A copy with other values for some keys, as in `case.vary(thickness=14)`.

        Parameters
        ----------
        **changes
            Keys by their names as table columns, in mm, MPa and degrees. None removes a key.
            Write a dotted name as `**{"stiffeners.1.width": 80}`.
        """
        tables = tables_of(self) | {"title": changes.pop("title", self.title)}
        return Case.from_dict(laid_over(tables, {path_of_key(k): v for k, v in changes.items()}))

    def without_openings(self) -> "Case":
        """The same web, whole."""
        steel = self.stiffener_material if self.girder or self.stiffeners else None
        return replace(self, openings=(), stiffener_material=steel)

    def __repr__(self) -> str:
        return short_repr(self)

    def _repr_html_(self) -> str:
        from corruweb.io.page import Document
        from corruweb.output.profile_drawing import add_profile

        document = Document(self.title, description(self))
        add_profile(document, self.web)
        return document.fragment()

    @staticmethod
    def from_dict(data: Mapping[str, Any]) -> "Case":
        """Build a case from `data`, laid out as a case file. An InputError lists its mistakes."""
        return Case(**read_tables(data, {}))

    def _conflicts(self) -> Iterator[Problem]:
        web = self.web
        yield from self.loading.problems_on(self.girder)
        if self.girder:
            yield from misfits(self, self.girder)
            for key in ("waves", "length"):
                if getattr(web, key) is not None:
                    text = f"{key} is for panels: shear_span sets a girder's length. Remove {key}."
                    yield Problem(f"web.{key}", text)
            for key, value in self.supports.to_dict().items():
                if value != getattr(Supports(), key):
                    text = f"{key} is for panels: a girder's flanges hold its web. Remove {key}."
                    yield Problem(f"supports.{key}", text)
        elif self.supports.longitudinal == "inclined-midpoints" and not web.shape.depth:
            text = 'longitudinal = "inclined-midpoints" needs inclined folds. Use "all-edges".'
            yield Problem("supports.longitudinal", text)
        for name in ("flange_material", *GIRDER_LISTS) if not self.girder else ():
            if getattr(self, name):
                table = f"[[{name}]]" if name in LISTS else f"[{name}]"
                yield Problem(name, f"{table} needs a [girder]. Add one, or remove the table.")
        for name in ("material", "stiffener_material"):
            if getattr(getattr(self, name), "kind", None) == "concrete":
                text = 'kind = "concrete" is for flanges. Move it under [flange_material].'
                yield Problem(f"{name}.kind", text)
        has_rings = any(opening.ring_width for opening in self.openings)
        if self.stiffener_material and not (self.girder or self.stiffeners or has_rings):
            text = "[stiffener_material] needs stiffeners or a [girder]. Remove the table."
            yield Problem("stiffener_material", text)
        if web.radius and not self.is_endless and self.length >= 2 * math.pi * web.radius:
            yield Problem(
                "web.radius",
                f"radius = {web.radius:g} closes a web {self.length:g} mm long into a full "
                "circle. Give the radius in mm, or shorten the web.",
            )


def require_format(data: Mapping[str, Any]) -> None:
    if data.get("format", CASE_FORMAT) not in (CASE_FORMAT, str(CASE_FORMAT)):
        raise InputError(
            f"format = {data['format']!r} is not a case format that this version reads "
            f"({CASE_FORMAT}). Upgrade corruweb."
        )


def read_tables(data: Mapping[str, Any], known: dict[str, Any]) -> dict[str, Any]:
    """Each table checked by itself. `known` keeps them for the next case, which may share some."""
    require_format(data)
    problems: list[Problem] = []
    if isinstance(web := data.get("web", {}), Mapping) and web.get("height") is None:
        is_misspelt = any(keys_meant(str(key), ["height"]) for key in web.keys() - Web.known_keys())
        problems += [_NO_HEIGHT] * (not (has_another_height(data) or is_misspelt))
    title = data.get("title")
    built: dict[str, Any] = {"title": "" if title is None else str(title)}
    for name, given in {"web": {}, **data}.items():
        if name in ("format", "title"):
            continue
        key = repr((name, given, str(name).endswith("_material") and data.get("material")))
        try:
            if key not in known:
                known[key] = _read_entry(name, given, built.get("material", data.get("material")))
            built[name] = known[key]
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return built


def require_case(case: object, caller: str) -> None:
    if not isinstance(case, Case):
        raise InputError(f"{caller} takes a Case. Make one with load_case or Case.from_dict.")


def needs_ends(case: Case, what: str) -> Iterator[Problem]:
    """The refusal of an endless web by an analysis or a file that needs a whole one."""
    if case.is_endless:
        length = replace(case.web, length=None).panel_length
        text = f'{what} needs a web with ends, not length = "{ENDLESS}". Give a length, such as'
        yield Problem("web.length", f"{text} {length:.6g} mm, which is at least 3 heights.")


def _read_entry(name: str, given: Any, material: Any) -> Any:
    if name not in TABLES:
        fix = _fix(str(name), [*TABLES, "title"])
        raise InputError(Problem(name, f"{name} is not a table of a case. {fix}"))
    if name in LISTS:
        return _read_list(name, given if isinstance(given, list | tuple) else [given])
    if name.endswith("_material") and isinstance(given, Mapping):
        base = material.to_dict() if isinstance(material, Material) else material
        given = {**_inherited(name, given, base if isinstance(base, Mapping) else {}), **given}
    return _read_table(name, given)


def _read_list(name: str, entries: Sequence[Any]) -> tuple[Table, ...]:
    tables, problems = [], []
    for number, entry in enumerate(entries, start=1):
        try:
            tables.append(_read_table(name, entry))
        except InputError as error:
            if name not in GIRDER_LISTS:
                raise
            problems += [in_entry(name, number, k.partition(".")[2], m) for k, m in error.problems]
    if problems:
        raise InputError(*problems)
    return tuple(tables)


def _inherited(name: str, given: Mapping[str, Any], base: Mapping[str, Any]) -> dict[str, Any]:
    """A steel part keeps the web's constants and yield strength, but not its hardening."""
    own, web = Material.checked(dict(given))[0], Material.checked(dict(base))[0]
    if own.get("kind") == "concrete":
        return {"poisson": _CONCRETE_POISSON}
    shared = ["elastic_modulus", "poisson"]
    modulus = own.get("elastic_modulus", math.inf) if "elastic_modulus" in given else math.inf
    is_softer = modulus < SOFTEST_STEEL * web.get("elastic_modulus", 0)
    if own.get("kind") or not (is_softer and name == "flange_material"):
        shared += ["yield_strength", "density"]
    return {key: base[key] for key in shared if key in base}


def _read_table(name: str, given: Any) -> Table:
    kind = TABLES[name]
    if not isinstance(given, Mapping):
        raise InputError(Problem(name, f"{name} must be a table: put its keys under [{name}]."))
    known, problems, meant = kind.known_keys(), [], set()
    for key in [key for key in given if key not in known]:
        fix = _fix(str(key), known)
        meant |= {f"{kind.name}.{k}" for k in known if fix.startswith(f"Did you mean {k}?")}
        problems.append(Problem(f"{name}.{key}", f"{key} is not a key of [{name}]. {fix}"))
    values, wrong = kind.checked(dict(given))
    problems += [problem for problem in wrong if problem.key not in meant]
    try:
        if problems:
            raise InputError(*problems)
        return kind(**values)
    except InputError as error:
        if name == kind.name:
            raise
        renamed = [
            Problem(f"{name}.{key.partition('.')[2]}", f"[{name}] {message}")
            for key, message in error.problems
        ]
        raise InputError(*renamed) from None


def _fix(name: str, known: Collection[str]) -> str:
    """For a name that is not among the `known` ones of its place, and may be another table's."""
    hint, home = key_hint(name, known), _home_of(name)
    if home and any(name in key.split("_") for key in known):  # width, in [girder]
        return f"{hint} The key {name} itself belongs under [{home}]."
    if home == "openings" and keys_meant(name, known):  # shape, for a web's profile
        return hint
    if home:
        return f"Move it under [{home}]."
    elsewhere = keys_meant(name, {key for kind in TABLES.values() for key in kind.known_keys()})
    if len(elsewhere) == 1 and not keys_meant(name, known):
        return f"{key_hint(name, elsewhere)} It belongs under [{_home_of(elsewhere[0])}]."
    return hint


def _home_of(key: str) -> str | None:
    return next((name for name, kind in TABLES.items() if key in kind.known_keys()), None)
