"""The notebooks hold the method, and the checks are stated in one place."""

import ast
import json
import re

import pytest
import yaml

from chapters import run_chapter, write_case
from relave.case import load_case
from relave.design.system import system_of
from relave.formulas import grade
from relave.paths import DATA, NOTEBOOKS
from relave.sheet import Sheet, open_sheet

PATHS = {path.stem.partition("_")[2]: path for path in sorted(NOTEBOOKS.glob("*.ipynb"))}
ALLOWED = re.compile(r"from (math |relave\.formulas|relave\.sheet )")
COMPARES = re.compile(r"\b(sheet|view)\.(check|verdict|not_checked)\(")


def code_of(key):
    cells = json.loads(PATHS[key].read_bytes())["cells"]
    return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]


@pytest.mark.parametrize("key", PATHS)
def test_a_notebook_is_short_and_has_no_plumbing(key):
    cells = code_of(key)
    lengths, code = [len(cell.splitlines()) for cell in cells], "\n".join(cells)
    assert max(lengths) <= 25 and sum(lengths) <= 250
    assert not COMPARES.search(code) and "sheet.table(" not in code
    imports = [node for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Import | ast.ImportFrom)]
    others = [line for line in map(ast.unparse, imports) if not ALLOWED.match(line)]
    assert others == [f"from relave.chapters import {key} as chapter"]


def test_no_chapter_states_a_check_of_its_own():
    sources = (DATA.parent / "lib" / "relave" / "chapters").rglob("*.py")
    assert [path.name for path in sources if COMPARES.search(path.read_text(encoding="utf-8"))] == []


@pytest.mark.parametrize("key", [key for key in PATHS if key != "properties"])
def test_the_lines_that_an_empty_chapter_shows_bring_it_in(key, tmp_path):
    sections = {}
    for _ in range(3):  # it may ask for a line first, and then for its own keys
        chapter = run_chapter(key, write_case(tmp_path, **sections))
        if not chapter.left_out:
            break
        sections |= yaml.safe_load(re.search(r"```yaml\n(.*?)```", chapter.text, re.S)[1])
    assert sections and chapter.results


def test_an_edited_step_says_that_the_checks_use_another_value():
    sheet = Sheet(load_case("san-rafael"))
    sheet.step(grade.allowable_head, p_allow=981_000, rho_m=1000, checks_use=100.0)
    assert sheet.checks == []
    sheet.step(grade.allowable_head, p_allow=0.9 * 981_000, rho_m=1000, checks_use=100.0)
    assert [(check.id, check.status) for check in sheet.checks] == [("edited_step", "warn")]
    assert re.search(r"gives 90\sm, but .* use 100\sm", sheet.voice.plain(sheet.checks[0].reason))


def test_chapters_share_one_system_until_a_file_changes(tmp_path):
    profile = tmp_path / "route.csv"
    profile.write_text("chainage [m],elevation [m]\n0,100\n500,90\n")
    line = {"profile": "route.csv", "segments": [{"material": "steel", "inside_diameter": "150 mm"}]}
    case = write_case(tmp_path, flow="100 m3/h", source={"level": "101 m"}, line=line)
    first, second = (system_of(open_sheet(key, case, edition=2).case) for key in ("friction", "stations"))
    assert first is second
    profile.write_text("chainage [m],elevation [m]\n0,100\n700,90\n")
    assert system_of(open_sheet("friction", case, edition=2).case).pipes[0].length == 700
