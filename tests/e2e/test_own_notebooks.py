"""Users' own notebooks: what is printed of them, and how a run ends when they go wrong."""

import json
import signal
import subprocess
import sys
import time

import nbformat
import psutil
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from e2e.running import COMMAND, Run, contents, run
from relave.errors import InputError
from relave.memo.crash import Crash
from relave.memo.job import Job, write_memorandum
from relave.memo.kernel import started_kernel

OPEN = "from relave.sheet import open_sheet\nsheet = open_sheet({!r}, case, overrides)"


def code(source, *tags):
    return new_code_cell(source, metadata={"tags": list(tags)})


def text(source, *tags):
    return new_markdown_cell(source, metadata={"tags": list(tags)})


def chapter(key, *cells):
    return [code("case = 'none'\noverrides = []", "parameters"), code(OPEN.format(key)), *cells]


def workbook(folder, *notebooks):
    folder.mkdir()
    for number, cells in enumerate(notebooks, start=1):
        nbformat.write(new_notebook(cells=cells), folder / f"0{number}_own_{number}.ipynb")
    return folder


@pytest.fixture(scope="module")
def kernel():
    with started_kernel() as started:
        yield started


@pytest.fixture(scope="module")
def report(tmp_path_factory, kernel):
    folder = tmp_path_factory.mktemp("own")
    first = chapter(
        "first",
        text("For the workbook", "workbook"),
        text("Says nothing", "optional"),
        code("sheet.record(flow=2.5)\nleftover = 1"),
        text("Says something", "optional"),
        code("sheet.text('Worked out')\n12345.678"),
        code("1 / 0", "panel"),
    )
    absent = chapter("absent", text("Never shown"), code("sheet.require(False, 'No data')"), code("1 / 0"))
    plain = [
        text("# My notes\nIn m<sup>3</sup>, see [here](#nowhere) ![lost](lost.png) $\\nocommand$\n\n:::"),
        text("```\nleft open"),
        text("<!-- left open too"),
        code("print('leftover' in dir(), '<printed>')"),
        code("import pandas\npandas.DataFrame({'bore': ['*63*']})"),
        code("import matplotlib.pyplot as plt\nplt.plot([1, 2])"),
    ]
    notebooks = workbook(folder / "notebooks", first, absent, plain)
    outcome = write_memorandum(Job("san-rafael", out=folder / "out", notebooks=notebooks), kernel=kernel)
    return Run(0, "", "\n".join(outcome.warnings), folder / "out")


def test_a_chapter_without_data_is_left_out_everywhere(report):
    assert report.results["chapters"] == {"first": {"flow": 2.5}, "own_3": {}}
    assert sorted(path.name for path in report.out.glob("*.ipynb")) == ["01_own_1.ipynb", "03_own_3.ipynb"]
    assert "Never shown" not in report.html


def test_a_notebook_stops_where_it_is_left_out_or_exits(tmp_path, kernel):
    shown = "display({'text/markdown': 'No data'}, metadata={'relave': {'kind': 'left_out'}}, raw=True)"
    absent = [code(shown), code("1 / 0")]
    short = [code("print('kept')"), code("raise SystemExit(0)"), text("Never shown"), code("1 / 0")]
    job = Job(
        "san-rafael", out=tmp_path, formats=("json",), notebooks=workbook(tmp_path / "own", absent, short)
    )
    ended = []
    outcome = write_memorandum(job, lambda chapter, *_: ended.append(chapter), kernel)
    assert [(each.left_out, len(each.executed["cells"])) for each in ended] == [(True, 1), (False, 2)]
    assert list(outcome.results["chapters"]) == ["own_2"]


def test_magics_and_await_work_and_output_keeps_its_order(tmp_path, kernel):
    cells = [
        code("%env RELAVE_TEST=seven"),
        code("for _ in 'a':\n    found = %env RELAVE_TEST\nprint(found)"),
        code("import asyncio\nprint(await asyncio.sleep(0, 'awaited'))"),
        code("print('before')\ndisplay(12)\nprint('after', end='')"),
    ]
    job = Job("san-rafael", out=tmp_path, formats=("json",), notebooks=workbook(tmp_path / "own", cells))
    ended = []
    write_memorandum(job, lambda chapter, *_: ended.append(chapter), kernel)
    assert [item.text for item in ended[0].items][1:] == ["seven", "awaited", "before", "12", "after"]


def test_drafts_change_nothing_in_the_report(report, tmp_path, monkeypatch):
    monkeypatch.setattr("relave.memo.job.usable_cores", lambda: 2)
    outcome = write_memorandum(Job("san-rafael", out=tmp_path, notebooks=report.out.parent / "notebooks"))
    assert (tmp_path / "memorandum.pdf").read_bytes() == (report.out / "memorandum.pdf").read_bytes()
    assert sorted(outcome.warnings) == sorted(report.stderr.splitlines())


def test_the_executed_notebooks_are_valid(report):
    executed = json.loads((report.out / "01_own_1.ipynb").read_bytes())
    assert nbformat.validator.isvalid(executed)
    assert executed["metadata"]["papermill"]["parameters"]["case"] == "san-rafael"


def test_tags_decide_what_is_printed(report):
    assert "Says something Worked out" in report.html
    assert [
        hidden for hidden in ("For the workbook", "Says nothing", "12345.678") if hidden in report.html
    ] == []


def test_plain_outputs_appear_and_broken_markdown_harms_nothing_after_it(report):
    for printed in (report.html, " ".join(report.pages)):
        for expected in ("My notes", "left open", "False <printed>", "*63*", "Figure 3.1", "SHA-256"):
            assert expected in printed
        assert "<sup>" not in printed
    assert "nocommand" in report.stderr
    assert "lost.png" in report.stderr


@pytest.mark.parametrize(
    ("notebooks", "overrides", "error", "says"),
    [
        ([chapter("a", code("sheet.variant(['flow=3'])"))], (), InputError, "flow.*unit"),
        ([[code("case = ''", "parameters")]], ("flow=60 m3/h",), InputError, "does not take overrides"),
        ([[code("case, overrides = 'san-rafael', []"), code(OPEN.format("a"))]], (), InputError, "take case"),
        ([chapter("a"), chapter("a")], (), InputError, "also in 01_own_1.ipynb"),
        ([[code("raise SystemExit(4)")]], (), Crash, "cell 1 .* SystemExit: 4"),
    ],
)
def test_a_run_that_goes_wrong_writes_nothing(tmp_path, kernel, notebooks, overrides, error, says):
    job = Job("san-rafael", overrides, tmp_path / "out", notebooks=workbook(tmp_path / "own", *notebooks))
    with pytest.raises(error, match=says):
        write_memorandum(job, kernel=kernel)
    assert not job.out.exists()


@pytest.mark.parametrize(
    ("options", "says"),
    [
        ({"formats": ("odt",)}, '--format: "odt"'),
        ({"chapters": ("frction",)}, '--chapters: .*"frction".*friction'),
    ],
)
def test_a_wrong_option_is_bad_input(options, says):
    with pytest.raises(InputError, match=says):
        write_memorandum(Job("san-rafael", **options))


def note_pid(file):
    return code(f"import os, pathlib\npathlib.Path({str(file)!r}).write_text(str(os.getpid()))")


@pytest.mark.parametrize(("source", "says"), [("1 / 0", "ZeroDivisionError"), ("os._exit(9)", "kernel died")])
def test_a_crash_exits_3_and_leaves_the_report_and_no_kernel(report, tmp_path, source, says):
    notebooks = workbook(tmp_path / "own", [text("# Title"), note_pid(tmp_path / "pid"), code(source)])
    before = contents(report.out)
    done = run("san-rafael", report.out, "--notebooks", notebooks)
    assert done.status == 3
    assert done.stderr.startswith("Chapter own_1 crashed in cell 3 of 01_own_1.ipynb")
    assert says in done.stderr
    assert contents(report.out) == before
    assert not psutil.pid_exists(int((tmp_path / "pid").read_text()))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_ends_the_kernel_and_writes_nothing(tmp_path):
    pid = tmp_path / "pid"
    notebooks = workbook(tmp_path / "own", [note_pid(pid), code("import time\ntime.sleep(120)")])
    command = [*COMMAND, "run", "san-rafael", "--notebooks", str(notebooks)]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, encoding="utf-8") as process:
        while process.poll() is None and not (pid.exists() and pid.read_text()):
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        _, said = process.communicate(timeout=60)
    assert (process.returncode, said) == (130, "Interrupted.\n")
    assert not psutil.pid_exists(int(pid.read_text()))
    assert not (tmp_path / "reports").exists()


def test_a_parameter_that_changes_one_chapter_alone_is_a_warning(tmp_path, kernel):
    own = chapter("own")
    own[1] = code(own[1].source.replace("overrides)", "overrides, inputs={'flow.design': '70 m3/h'})"))
    folder = workbook(tmp_path / "notebooks", chapter("plain"), own)
    job = Job("san-rafael", out=tmp_path / "out", formats=("html",), notebooks=folder)
    (check,) = write_memorandum(job, kernel=kernel).results["checks"]
    assert (check["id"], check["status"]) == ("chapter_inputs", "warn")
    assert "02_own_2.ipynb set flow.design=70 m3/h for this chapter alone" in check["reason"]
