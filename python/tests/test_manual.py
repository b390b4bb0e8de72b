"""The manual, the docstrings and the notebook show what the package does."""

import ast
import doctest
import json
from pathlib import Path
from typing import Any

import pytest

import cayley_chambers as cc

ROOT = Path(__file__).parents[2]


def test_the_examples_of_the_manual_and_the_docstring() -> None:
    manual = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    for results in (manual, doctest.testmod(cc)):
        assert results.attempted > 0
        assert results.failed == 0


def test_the_notebook_has_the_output_of_its_cells(capsys: pytest.CaptureFixture[str]) -> None:
    cells = json.loads((ROOT / "python" / "example.ipynb").read_text(encoding="utf-8"))["cells"]
    names: dict[str, Any] = {}
    compared = 0
    for cell in (cell for cell in cells if cell["cell_type"] == "code"):
        # As in a notebook, the value of a last expression is shown.
        statements = ast.parse("".join(cell["source"])).body
        exec(compile(ast.Interactive(statements), "example.ipynb", "single"), names)
        shown = capsys.readouterr().out
        for output in cell["outputs"]:
            # A notebook breaks long lists into lines.
            assert "".join(output.get("text") or output["data"]["text/plain"]).split() == shown.split()
            compared += 1
    assert compared > 5
