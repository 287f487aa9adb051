"""Named profiles, in mm."""

PRESET_KEYS = ("flat_width", "inclined_projection", "corrugation_depth")
# Trapezoids, by those keys of [web].
PRESETS: dict[str, tuple[float, float, float]] = {
    # Tong et al. (2024), Tables 1, 3 and 4
    "1000": (280, 220, 160),
    "1200": (330, 270, 180),
    "1600": (430, 370, 220),
    "1800": (480, 420, 240),
    "2000": (530, 470, 240),
    "hassanein": (325, 274, 175),
    "v241209": (19.8, 11.9, 14.2),
    "s1": (20, 16, 12.1),
    "s2": (80, 64, 48),
    "g1": (25, 20, 15),
    "l1": (100, 80, 60),
    # Wang et al. (2018), Table 3
    "shinkai": (250, 200, 150),
    "maupre": (284, 241, 150),
    "matsnoki": (300, 260, 150),
    "hondani": (330, 270, 200),
    "iisun": (330, 330, 200),
    "cognac": (353, 319, 150),
    "dole": (430, 370, 220),
    # Tohamy et al. (2025), Table 2
    "tohamy-10": (10, 8, 6.02),
    "tohamy-50": (50, 40, 30.08),
    "tohamy-100": (100, 80, 60.16),
    "tohamy-150": (150, 120, 90),
    # He et al. (2020), section 2.1
    "he": (110, 90, 55),
}
# Each stands for these keys of [web].
SMOOTH_PRESETS: dict[str, dict[str, str | float]] = {
    "sin-beam": {"profile": "sinusoidal", "wavelength": 155.0, "corrugation_depth": 40.0},
}


def spelled_out(preset: str) -> dict[str, str | float]:
    """The keys of [web] that a preset stands for. There are none for an unknown name."""
    if preset in PRESETS:
        return dict(zip(PRESET_KEYS, PRESETS[preset], strict=True))
    return dict(SMOOTH_PRESETS.get(preset, {}))
