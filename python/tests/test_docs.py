"""The code in the manual and in the notebook runs."""

import doctest
from pathlib import Path

import nbclient
import nbformat

import leftmost

ROOT = Path(__file__).parents[2]


def test_the_manual_is_right(monkeypatch):
    monkeypatch.chdir(ROOT)
    manual = (ROOT / "docs/python.md").read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(manual, {}, "python.md", None, 0)
    for results in [doctest.DocTestRunner().run(examples), doctest.testmod(leftmost)]:
        assert results.attempted > 0 and results.failed == 0


def test_the_notebook_runs_and_draws():
    notebook = nbformat.read(ROOT / "examples/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert {"text/html", "image/svg+xml"} <= {
        kind for output in outputs for kind in output.get("data", {})
    }
