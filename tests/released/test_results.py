"""The released cases give the released numbers and verdicts, in the notebooks of today and of then."""

import pytest

from chapters import run_chapter
from relave.paths import NOTEBOOKS
from released.frozen import CASES, KEYS, RELEASE, lost, results_of, unmatched, verdicts

FOLDERS = {"today's": NOTEBOOKS, "released": RELEASE / "notebooks"}


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("notebooks", FOLDERS)
def test_a_released_case_keeps_its_keys_numbers_and_verdicts(notebooks, case):
    path, old = RELEASE / "cases" / f"{case}.yaml", results_of(case)
    ran = {key: run_chapter(key, path, folder=FOLDERS[notebooks]) for key in KEYS}
    ran = {key: chapter for key, chapter in ran.items() if not chapter.left_out}
    assert list(lost(old["chapters"], {key: chapter.results for key, chapter in ran.items()})) == []
    checks = [check for chapter in ran.values() for check in chapter.checks()]
    assert unmatched(verdicts(old["checks"]), checks, "today") == []
    assert unmatched(verdicts(checks), old["checks"], "the release") == []


@pytest.mark.parametrize("key", KEYS)
def test_the_panel_of_a_released_notebook_still_draws(key):
    panel = run_chapter(key, None, panel=True, folder=RELEASE / "notebooks").names["panel"]
    assert any(
        "image/svg+xml" in output["data"] or output["data"]["text/markdown"] for output in panel.draw()
    )
