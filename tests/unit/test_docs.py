import re

import pytest

from chapters import run_chapter
from relave.paths import DATA
from tools.case_reference import DOCS, PAGES, unit_table


@pytest.mark.parametrize("page", PAGES)
def test_the_generated_pages_are_current(page):
    assert (DOCS / page).read_text(encoding="utf-8") == PAGES[page](), "run `make docs`"


def test_the_table_of_usual_units_is_pints():
    assert (DATA / "units.json").read_text(encoding="utf-8") == unit_table(), "run `make docs`"


def test_every_link_leads_somewhere():
    broken = [
        (page.name, target)
        for page in (DOCS.parent / "README.md", *DOCS.rglob("*.md"))
        for target in re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text(encoding="utf-8"))
        if not (page.parent / target).exists()
    ]
    assert broken == []


@pytest.mark.parametrize("key", ["friction", "stations"])
def test_the_example_of_a_new_step_runs(key, tmp_path):
    source = "".join(
        re.findall(r"```python\n(.*?)```", (DOCS / "extending.md").read_text(encoding="utf-8"), re.S)[:2]
    )
    (tmp_path / "cell.py").write_text(source, encoding="utf-8")
    names = run_chapter(key).names
    exec(compile(source, tmp_path / "cell.py", "exec"), names)
    assert names["t"] == pytest.approx(3318.7 / 1.4009, rel=1e-4)
    assert (names["check"].id, names["check"].status) == ("transit_time", "pass")
