"""The example notebook runs, in a folder that holds nothing else."""

import nbformat
from nbclient import NotebookClient

from tests.cli.running import ROOT


def test_the_notebook_runs_and_shows_its_tables_and_pictures(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    notebook = nbformat.read(ROOT / "examples" / "notebook.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    shown = [
        (cell.source, output.data)
        for cell in notebook.cells
        for output in cell.get("outputs", ())
        if output.output_type == "execute_result"
    ]
    plots = [data for source, data in shown if ".plot(" in source.splitlines()[-1]]
    assert len(plots) == 3 and all("image/png" in data for data in plots)
    assert any("Elastic critical stress" in data.get("text/html", "") for _, data in shown)
