"""What a check needs, what it assumes, and what it leaves out."""

from collections.abc import Iterator, Sequence

from corruweb.analyses.check.combinations import MOST_PARTS, Part
from corruweb.analyses.check.shear import design_of
from corruweb.case.lowering import layout_of
from corruweb.case.model import Case
from corruweb.case.tables import is_steel
from corruweb.errors import InputError, Problem
from corruweb.io.text import short
from mesher.profiles import Sinusoid, Trapezoid

UNREAD = (
    "We have not read the standard's text. The rules come from public programs, from papers and "
    "from memory, and each says how well it is confirmed. Check them against your own copy."
)
NEVER_CHECKED = (
    "openings",
    "welds and connections",
    "stiffeners, and the restraints' and bearings' own strength",
    "fatigue, fire and vibration",
    "concrete, and its connection to the web",
    "torsion, lateral loads, shear lag and overturning",
)
_STRONGEST_STEEL, _MODULI_OF_STEEL = 460, (190e3, 220e3)


def require_checkable(case: Case) -> Case:
    if problems := check_problems(case):
        raise InputError(*problems)
    return case


def check_problems(case: Case) -> list[Problem]:
    """Why a case that is valid in itself cannot be checked."""
    return list(_problems(case))


def _problems(case: Case) -> Iterator[Problem]:
    shape, design = case.web.shape, design_of(case)
    is_trapezoid = isinstance(shape, Trapezoid)
    if not (shape.repeats_in_a_mirror if is_trapezoid else isinstance(shape, Sinusoid)):
        kind = "unequal flats" if is_trapezoid else f'profile = "{case.web.profile}"'
        text = "Annex D has rules only for a sinusoid, and a trapezoid with equal flats"
        yield Problem("web.profile", f"{text}, and none for {kind}. Use collapse for its strength.")
    steels = {"material": case.material}
    if case.girder and case.material.yield_strength and is_steel(case, case.flange_steel):
        steels["flange_material"] = case.flange_steel
    for table in [name for name, steel in steels.items() if not steel.yield_strength]:
        text = f"yield_strength is missing from [{table}]: give it in MPa, or a grade such as S355."
        yield Problem(f"{table}.yield_strength", text)
    if not case.girder:
        if design.shear_force is None:
            text = 'give the panel\'s design shear, already factored, such as "900 kN".'
            yield Problem("design.shear_force", f"shear_force is missing from [design]: {text}")
        if design.haunch_slope and (arm := design.lever_arm or 0) < case.web.height:
            text = (
                f"lever_arm = {arm:g} mm is less than the web's height of {case.web.height:g}. "
                'Give the distance between the slabs\' mid-planes, in mm or as in "4.2 m".'
            )
            yield Problem("design.lever_arm", text)
        return
    for key in ("shear_force", "haunch_slope"):
        if getattr(design, key) is not None:
            text = "is for a panel, and a girder takes [[loads]]. Remove it, or remove the flanges."
            yield Problem(f"design.{key}", f"{key} {text}")
    if not (case.has_sized_loads and layout_of(case).loads):
        fix = "Remove [load], and give" if case.load else "Give"
        text = f'a check needs loads with sizes. {fix} [[loads]], as in intensity = "9 kN/m".'
        yield Problem("loads", text)


def gaps(case: Case) -> Iterator[str]:
    """What this case has, that no rule here covers."""
    layout, steel_flanges = layout_of(case), bool(case.girder) and is_steel(case, case.flange_steel)
    if count := len(layout.openings):
        yield f"the web's {count} opening{'s' * (count > 1)}: it is checked as if it were whole"
    if case.web.radius:
        yield "the curve in plan: it is checked as if it were straight"
    if layout.compression:
        yield "the stress along the folds (compression_ratio), beyond its effect on the shell model"
    if steel_flanges and any(load.axial > 0 for load in layout.end_loads):
        yield "buckling in the web's plane and second-order moments, under the axial force"
    on_web = {one.x for one in layout.supports if one.level == "web"}
    on_web |= {one.x for one in layout.forces if one.level == "web" and one.x is not None}
    bare = [x for x in sorted(on_web - {*layout.fixed_ends}) if not layout.stiffener_at(x)]
    if bare and steel_flanges:
        yield (
            f"bearing at x = {', '.join(f'{x:.7g}' for x in bare)}, where a force enters the web "
            "with no stiffener: add one, or put the force on a flange with a bearing_length"
        )
    for steel in dict.fromkeys([case.material, *[case.flange_steel] * steel_flanges]):
        if (strength := steel.yield_strength or 0) > _STRONGEST_STEEL:
            yield f"f_y = {strength:g} MPa, outside the rules' range of up to {_STRONGEST_STEEL}"
        if not _MODULI_OF_STEEL[0] <= steel.elastic_modulus <= _MODULI_OF_STEEL[1]:
            yield f"E = {steel.elastic_modulus:g} MPa, outside the rules' range: they are for steel"


def left_out(case: Case, *, quick: bool) -> Iterator[str]:
    """What is left out by the kind of case or of check."""
    if quick:
        yield "interactive buckling and the web's distortion, which need the shell model"
    if not case.girder:
        yield "the flanges, lateral-torsional buckling, bearing and deflection: this is a panel"
    elif not is_steel(case, case.flange_steel):
        yield "bending, lateral-torsional buckling, bearing and deflection: it has slabs"
    elif case.girder.lateral_restraint == "top-flange":
        yield (
            "lateral buckling of the top flange, which is taken as held all along: if it is not, "
            'set lateral_restraint = "ends" and give its [[restraints]]'
        )
    yield from NEVER_CHECKED


def assumptions(case: Case, parts: Sequence[Part]) -> Iterator[str]:
    design, layout = design_of(case), layout_of(case)
    yield f"The partial factors are γ_M0 = {design.gamma_m0:g} and γ_M1 = {design.gamma_m1:g}."
    if case.web.bend_radius:
        yield "The rules take the folds' widths to their sharp corners, as if there were no bends."
    if case.stiffeners:
        yield "The rules take no strength from [[stiffeners]], and the mass leaves them out."
    if not case.girder:
        yield "shear_force is already factored, and the panel's height is the clear height h_w."
        return
    from corruweb.model.assumptions import _loads, _restraints, _stiffeners

    yield (
        f"Each permanent load takes {design.gamma_g:g} or {min(design.gamma_g, 1):g}, and each "
        f"variable one {design.gamma_q:g} or 0 span by span, whichever is worse. Variable loads "
        "act together in full, with no ψ_0. A load with no action is variable."
    )
    if len(parts) > MOST_PARTS:
        yield (
            f"Of the combinations of {len(parts)} loads, those are checked that make a shear, a "
            "moment or a reaction largest. Another can be slightly worse for lateral buckling."
        )
    if len(layout.end_loads) > 1:
        yield "Moments of one sign on the two ends take one factor, and so do axial forces."
    if not case.girder.self_weight:
        yield "The girder's own weight is left out. To add it, set self_weight = true."
    else:
        weight = sum(force.size for force in parts[0].loading.forces)
        yield f"The girder's own weight is {short(weight / 1000)} kN in all, and is permanent."
    yield "The forces are those of an elastic beam whose web deforms in shear."
    if isinstance(case.web.shape, Trapezoid) and is_steel(case, case.flange_steel):
        yield "A flange's transverse moment M_z is that of the shear at the same section."
    if layout.is_tapered:
        yield "An inclined flange takes V_f = M_Ed·slope/z off the web's shear, or adds it."
    if not is_steel(case, case.flange_steel):
        yield "The slabs are uncracked. The web takes all the shear that their slope does not."
    elif any(case.girder.overhangs or ()):
        yield "An overhang's deflection counts where it goes the way that the overhang bends."
    yield from (*_restraints(layout), *_stiffeners(layout), *_loads(layout))
