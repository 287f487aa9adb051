"""Tables of results whose stresses follow a known law, so that no test needs the solver."""

import csv
import math
import random

MODULUS = 210000


def easley(row, coefficient=36):
    """Easley (1975), written out here so that the tests do not lean on corruweb.formulas."""
    flat, along, depth = (
        row[k] for k in ("flat_width", "inclined_projection", "corrugation_depth")
    )
    thickness, inclined = row["thickness"], math.hypot(along, depth)
    weak = MODULUS * thickness**3 / 12 * (flat + along) / (flat + inclined)
    strong = MODULUS * thickness * depth**2 * (3 * flat + inclined) / (12 * (flat + along))
    return coefficient * weak**0.25 * strong**0.75 / (thickness * row["height"] ** 2)


def panels(count, law=lambda tall, deep: 1.0, noise=0.0, seed=0, **columns):
    """Rows with τ_cr = law(height/depth, depth/thickness) × Easley's stress × noise."""
    draw, rows = random.Random(seed), []
    for _ in range(count):
        depth, tall, deep = draw.uniform(100, 240), draw.uniform(20, 90), draw.uniform(6, 20)
        row = {
            "flat_width": draw.uniform(1.5, 2.2) * depth,
            "inclined_projection": draw.uniform(1.2, 1.9) * depth,
            "corrugation_depth": depth,
            "height": tall * depth,
            "thickness": depth / deep,
            "juncture": "simple",
            "status": "ok",
            "mode": "global",
        }
        stress = law(tall, deep) * easley(row) * math.exp(draw.gauss(0, noise))
        rows.append({**row, "tau_cr_mpa": stress, **columns})
    return rows


def saved(folder, rows, name="results.csv"):
    path = folder / name
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list({key: 0 for row in rows for key in row}))
        writer.writeheader()
        writer.writerows(rows)
    return path
