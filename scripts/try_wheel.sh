#!/usr/bin/env bash
# Build the wheel from the source archive, install it alone, and use it outside the checkout.
# Usage: try_wheel.sh PYTHON_WITH_BUILD NEW_FOLDER
set -euo pipefail
python=$1 folder=$2

mkdir "$folder"
"$python" -m build --outdir "$folder/dist" . >"$folder/build.log" 2>&1 || { cat "$folder/build.log"; exit 1; }
"$python" -m venv "$folder/venv"
cd "$folder"
venv/bin/python -m pip install --quiet --disable-pip-version-check --no-compile dist/*.whl

venv/bin/corruweb example bridge >bridge.toml
venv/bin/corruweb buckle bridge.toml --out out
for file in result.json mode-1.vtu mode-1.png report.html; do
    test -s "out/$file" || { echo "The wheel wrote no $file." >&2; exit 1; }
done
venv/bin/corruweb formulas bridge.toml --json >/dev/null
venv/bin/corruweb export bridge.toml bridge.inp
# The page is an extra, but its own files come with every wheel.
for file in viewer.js page.css; do
    test -s venv/lib/python*/site-packages/corruweb/app/$file || { echo "The wheel has no $file." >&2; exit 1; }
done
# This reads the papers' tables, which the wheel must carry.
venv/bin/corruweb validate barakat2015 >/dev/null
