"""Panels with converged stresses from two independent solvers (E = 210000, ν = 0.3)."""

from corruweb import Case, MeshSettings, Supports, Web


def trapezoid(flat, projection, depth, height, thickness, waves, juncture="simple", **mesh):
    web = Web(
        flat_width=flat,
        inclined_projection=projection,
        corrugation_depth=depth,
        height=height,
        thickness=thickness,
        waves=waves,
    )
    return Case(web=web, supports=Supports(juncture=juncture), mesh=MeshSettings(**mesh))


REFERENCE = (325, 274, 175, 2400, 12, 4)

# From a separate order-4 MITC code. CalculiX S8R agrees within 0.8 % where it was run.
CONVERGED = [
    ((*REFERENCE, "simple"), 899.1),
    ((*REFERENCE, "clamped"), 929.1),
    ((*REFERENCE, "embedded"), 1039),
    ((430, 370, 220, 8000, 24, 12, "simple"), 462.4),
    ((430, 370, 220, 8000, 24, 12, "embedded"), 974),
    ((150, 120, 90, 1000, 2, 4, "simple"), 181.8),
    ((20, 16, 12.1, 600, 1.5, 18, "simple"), 206.2),
]
SINUSOID = Web(
    profile="sinusoidal", wavelength=155, corrugation_depth=40, height=1000, thickness=2, waves=13
)
SINUSOID_BY_CALCULIX = 566.5
