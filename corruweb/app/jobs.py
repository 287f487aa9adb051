"""What the workers run: a call of the public interface, and then a view of its result.

`presenting` and `tables` load the solver and matplotlib, so they are imported only in a worker.
"""

import gc
import io
import os
import pickle
import shutil
import tempfile
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import corruweb
from corruweb import Case, InputError, Web
from corruweb.app import views
from corruweb.app.draft import Draft
from corruweb.app.request import Request
from corruweb.batch.worker import tell
from corruweb.case.case_file import read_case_data
from corruweb.io.examples import example_path

ARCHIVE = "results.zip"


def within(folder: str, job: Callable[[], Any]) -> Any:
    """Temporary files go to `folder`, this worker's and those of any that it starts."""
    tempfile.tempdir = os.environ["TMPDIR"] = folder
    return job()


def warm_up() -> None:
    from corruweb.app import presenting

    web = {"preset": "1600", "height": 2000, "thickness": 12}
    presenting.answer(corruweb.buckle(Case.from_dict({"web": web})))
    elevation(corruweb.load_case(example_path("roof-design.toml")))
    gc.freeze()  # To search the libraries for garbage would now and then double a drawing's time.


def elevation(case: Case) -> views.Picture:
    from corruweb.app import presenting

    return presenting.elevation(case)


def sections(case: Case) -> views.Picture:
    from corruweb.app import presenting

    return presenting.sections(case.web, case)


def profile(web: Web) -> views.Picture:
    from corruweb.app import presenting

    return presenting.sections(web)


def buckle(case: Case) -> views.Theory:
    """Tells the answer first, since the formulas' chart takes as long again."""
    from corruweb.app import presenting

    result = corruweb.buckle(case)
    tell(presenting.answer(result))
    return presenting.theory(result)


def signature(kept: bytes) -> views.SignatureCurve:
    from corruweb.analyses.buckling.solve import with_signature
    from corruweb.app import presenting

    return presenting.signature_curve(with_signature(pickle.loads(kept)))


def signature_mode(kept: bytes, index: int) -> views.Shape:
    from corruweb.app import presenting

    return presenting.signature_mode(pickle.loads(kept), index)


def check(case: Case, *, quick: bool = True) -> views.Check:
    from corruweb.app import presenting

    return presenting.check(corruweb.check(case, quick=quick))


def utilisation(kept: bytes) -> views.Picture:
    from corruweb.app import presenting

    return presenting.utilisation(pickle.loads(kept))


def size(case: Case, choose: dict[str, list[str]], *, quick: bool) -> views.Size:
    """Tells a line before each check with the shell model."""
    from corruweb.app import presenting

    return presenting.size(corruweb.size(case, choose, quick=quick, progress=tell))


def collapse(case: Case) -> views.Collapse:
    from corruweb.app import presenting

    curves: list[list[tuple[float, float]]] = []
    result = corruweb.collapse(case, progress=lambda at: tell(presenting.steps(case, curves, at)))
    return presenting.collapse(result)


def columns(request: Request, is_girder: bool) -> views.Columns:
    from corruweb.app import tables

    with _upload(request.table, "table", request.name) as path:
        return tables.columns(path, request, is_girder)


def study(request: Request) -> None:
    """Tells the study after each row."""
    from corruweb.app import tables

    with _upload(request.table, "table", request.name) as path:
        tables.sweep(path, request, tell)


def study_plot(kept: bytes, against: str) -> views.Picture:
    from corruweb.app import tables

    return tables.plot(pickle.loads(kept)[0], against)


def study_file(kept: bytes, name: str) -> dict[str, bytes]:
    result, table = pickle.loads(kept)
    if name.endswith(".xlsx"):
        return {name: table.workbook(result._settings)}
    return _files(result, [name])


def read_case(name: str, content: bytes) -> Draft:
    own = "case.json" if name.lower().endswith(".json") else "case.toml"
    with _upload(content, own, name) as path:
        return Draft.of(read_case_data(path))


def saved(kept: bytes, title: str, *names: str) -> dict[str, bytes]:
    """A title changes no result, so the result takes its title only now."""
    return _files(_with_title(pickle.loads(kept), title), names)


def _with_title(result: Any, title: str) -> Any:
    if hasattr(result, "case"):
        return replace(result, case=replace(result.case, title=title))
    best = replace(result._best, check=_with_title(result.check, title))
    return replace(result, **{"_winner" if result.chosen else "closest": best})


def _files(result: Any, names: Sequence[str]) -> dict[str, bytes]:
    """Those of these files that the result saves. ARCHIVE holds all. Tells each warning."""
    with TemporaryDirectory() as scratch, redirect_stderr(_Lines()):
        result.save(folder := Path(scratch, "results"))
        if ARCHIVE in names:
            Path(shutil.make_archive(str(folder), "zip", folder)).rename(folder / ARCHIVE)
        return {name: (folder / name).read_bytes() for name in names if (folder / name).exists()}


def deck(case: Case, file: str, solver: str) -> dict[str, bytes]:
    """Tells each warning."""
    with TemporaryDirectory() as scratch, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        content = corruweb.export(case, Path(scratch, file), solver=solver).read_bytes()
    for warning in caught:
        if warning.category is UserWarning:
            tell(str(warning.message))
    return {file: content}


@contextmanager
def _upload(content: bytes, own: str, name: str) -> Iterator[Path]:
    """The file goes under a name of our `own`. The user's `name` is only for messages."""
    with TemporaryDirectory() as scratch:
        path = Path(scratch, own)
        path.write_bytes(content)
        try:
            yield path
        except InputError as error:
            raise InputError(str(error).replace(str(path), name)) from None


class _Lines(io.StringIO):
    def write(self, text: str) -> int:
        if text.strip():
            tell(text)
        return len(text)
