"""A chapter with no data, in a real kernel: no error, and the kernel is as usable afterwards."""

import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from relave.paths import NOTEBOOKS
from released.frozen import RELEASE


def through_papermill(notebook, folder):
    nbformat.write(notebook, folder / "in.ipynb")
    command = [sys.executable, "-m", "papermill", "in.ipynb", "out.ipynb", "-p", "case", "launder"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return [cell.outputs for cell in nbformat.read(folder / "out.ipynb", 4).cells if cell.cell_type == "code"]


@pytest.mark.parametrize("folder", [NOTEBOOKS, RELEASE / "notebooks"], ids=["today's", "released"])
def test_it_ends_with_no_error_and_runs_again_on_a_case_with_data(folder, tmp_path):
    notebook = nbformat.read(folder / "03_stations.ipynb", 4)
    again = [cell.source for cell in notebook.cells if cell.cell_type == "code"][1:3]
    notebook.cells += map(new_code_cell, ["2 + 2", 'case = "san-rafael"', *again])
    *ended, arithmetic, _, _, allowable = outputs = through_papermill(notebook, tmp_path)

    assert {output.output_type for cell in outputs for output in cell} == {"display_data", "execute_result"}
    said = [output.data["text/markdown"] for cell in ended for output in cell]
    assert sum("This case has no pressure line." in text for text in said) == 1
    assert not any("$" in text for text in said)
    assert arithmetic[0].data["text/plain"] == "4"
    assert "96.27" in allowable[-1].data["text/markdown"]  # Lugo's allowable head
