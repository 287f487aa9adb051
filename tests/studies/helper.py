import csv

from corruweb.studies.case_table import TableOptions
from corruweb.studies.plan import make_plan, read_study

QUICK_BASE = """
[web]
preset = "hassanein"
height = 2400
thickness = 12
waves = 2
[mesh]
element = "mitc4"
per_fold = 2
over_height = 6
"""


def written(folder, name, content):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name


def quick_study(folder, thickness="[8, 10, 12]"):
    """Panels on a mesh so coarse that each takes a hundredth of a second."""
    return written(folder, "study.toml", f"{QUICK_BASE}[grid]\nthickness = {thickness}\n")


def planned(path, base=None, **options):
    return make_plan(read_study(path, base, TableOptions(**options)), None)


def rows_in(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def stored_files(out):
    """Each stored case, with what would show that it had been written again."""
    files = out.glob("solved/*/[0-9a-f]*.json")
    return {path.name: (path.stat().st_ino, path.stat().st_mtime_ns) for path in files}
