"""Users' copies of the released notebooks: their upgrade, and the keys that they cannot know."""

import copy
import errno
import json
import os
import re
import shutil
from pathlib import Path

import nbformat
import pytest
from typer.testing import CliRunner

from chapters import run_chapter, write_case
from e2e.running import contents, html_text
from relave import editions
from relave.case import Case, load_case
from relave.case.fields import section_of
from relave.case.schema import choices
from relave.cli import application
from relave.errors import InputError
from relave.memo import notebooks
from relave.paths import NOTEBOOKS
from relave.project import copies, upgrade
from relave.text import Voice
from released.frozen import CASES, KEYS, RELEASE

FIRST, STATIONS = "01_properties.ipynb", "03_stations.ipynb"


def relave(*arguments):
    return CliRunner().invoke(application(Voice()), list(map(str, arguments)))


def cells(path):
    return [notebooks.source(cell) for cell in json.loads(path.read_bytes())["cells"]]


def change(path, edit):
    notebook = nbformat.read(path, 4)
    edit(notebook)
    nbformat.write(notebook, path)


def add_text(notebook):
    notebook.cells.append(nbformat.v4.new_markdown_cell("My own remark."))


def retype(path, old, new):
    def edit(notebook):
        assert old in notebook.cells[1].source
        notebook.cells[1].source = notebook.cells[1].source.replace(old, new)

    change(path, edit)


@pytest.fixture
def today(tmp_path, monkeypatch):
    """Stands for the shipped notebooks, whatever they now say: the released ones, one edition on."""
    folder = shutil.copytree(RELEASE / "notebooks", tmp_path / "today")

    def edit(notebook):
        for cell in notebook.cells:
            cell.source = re.sub(r"(open_sheet\([^()]*?),?\s*\)", r"\1, edition=2)", cell.source)

    for path in folder.iterdir():
        change(path, edit)
    for module in (editions, upgrade, copies):
        monkeypatch.setattr(module, "NOTEBOOKS", folder)
    return folder


@pytest.fixture
def folder(tmp_path):
    """Plain copies, with no mark."""
    return shutil.copytree(RELEASE / "notebooks", tmp_path / "my line" / "notebooks")


def as_new_made_them(folder, lang):
    for path in folder.iterdir():
        content = copies.copy_of(path, Voice(lang), {"case": '"../case.yaml"', "lang": f'"{lang}"'})
        del content["metadata"]["relave"]["method"]  # The release marked the digest alone.
        path.write_bytes(copies.encoded(content))


def test_released_copies_become_the_shipped_notebooks(folder):
    assert relave("upgrade", folder.parent).exit_code == 0
    for path in notebooks.find(NOTEBOOKS):
        assert cells(folder / path.name) == cells(path)
        assert not notebooks.read(path).is_old
    assert list(copies.outdated(folder)) == list(copies.outdated(NOTEBOOKS)) == []


def test_a_copy_that_was_only_run_is_replaced_and_kept(today, folder):
    def ran(notebook):
        notebook.cells[1].outputs = [nbformat.v4.new_output("stream", text="42")]
        notebook.cells.append(nbformat.v4.new_code_cell(""))  # as Shift+Enter leaves it
        notebook.metadata.kernelspec.name = "mine"

    change(folder / STATIONS, ran)
    before = contents(folder)
    assert f"{STATIONS}: replaced." in relave("upgrade", folder).stdout
    assert contents(folder / "previous") == before
    assert cells(folder / STATIONS) == cells(today / STATIONS)
    assert nbformat.read(folder / STATIONS, 4).metadata.kernelspec.name == "mine"
    after = contents(folder)
    assert relave("upgrade", folder).stdout == "The notebooks are up to date.\n"
    assert contents(folder) == after


def test_parameters_and_spanish_survive_and_reach_an_added_chapter(today, folder):
    as_new_made_them(folder, "es")
    retype(folder / STATIONS, "flow = None", 'flow = "70 m3/h"')
    stations, barge = cells(folder / STATIONS), cells(folder / "06_barge.ipynb")
    (folder / "06_barge.ipynb").unlink()
    assert "06_barge.ipynb: agregado." in relave("upgrade", folder, "--lang", "es").stdout
    assert cells(folder / STATIONS)[:2] == stations[:2]
    assert cells(folder / "06_barge.ipynb")[:2] == barge[:2]
    assert 'case = "../case.yaml"\noverrides = []\nlang = "es"' in barge[1]
    assert not any(notebooks.read(path).is_old for path in notebooks.find(folder))


@pytest.mark.parametrize("marked", [False, True])
@pytest.mark.parametrize(
    "edit",
    [
        add_text,
        lambda notebook: notebook.cells[0].metadata.update(tags=["workbook"]),
        lambda notebook: notebook.cells[1].update(source=notebook.cells[1].source + "\n# Ask the client."),
        lambda notebook: notebook.cells[1].update(source=notebook.cells[1].source.replace("[]", "list()")),
    ],
    ids=["text", "tag", "comment", "expression"],
)
def test_an_edited_copy_stays_with_the_new_one_beside_it(today, folder, marked, edit):
    if marked:
        as_new_made_them(folder, "en")
    change(folder / STATIONS, edit)
    mine, side = (folder / STATIONS).read_bytes(), folder / "03_stations.new.ipynb"
    assert f"The new one is {side.name}" in relave("upgrade", folder).stdout
    assert (folder / STATIONS).read_bytes() == mine
    assert cells(side)[2:] == cells(today / STATIONS)[2:]
    nbformat.validate(nbformat.read(side, 4))
    assert side not in notebooks.find(folder)
    (folder / STATIONS).unlink()
    assert notebooks.choose(notebooks.find(folder), ["stations"]) == [side]


def test_an_edited_side_copy_is_never_overwritten(today, folder):
    change(folder / STATIONS, add_text)
    relave("upgrade", folder)
    change(folder / "03_stations.new.ipynb", add_text)
    before = contents(folder)
    relave("upgrade", folder)
    assert contents(folder) == before
    change(today / STATIONS, lambda notebook: notebook.cells.pop())  # a later release
    assert "03_stations.new-2.ipynb" in relave("upgrade", folder).stdout
    assert before.items() < contents(folder).items()
    assert list(map(notebooks.key_of, notebooks.find(folder))) == KEYS


def test_own_and_unreadable_notebooks_are_left_and_a_renamed_copy_is_known(today, folder):
    own = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell('open_sheet("valves", case)')])
    for name in ("04b_valves.ipynb", "04b_valves.new.ipynb"):
        nbformat.write(own, folder / name)
    (folder / FIRST).write_text("<<<<<<< HEAD", encoding="utf-8")
    (folder / STATIONS).rename(folder / "03_estaciones.ipynb")
    before = contents(folder)
    done = relave("upgrade", folder)
    assert done.exit_code == 2
    assert f"{FIRST}  This cannot be read" in done.stderr
    assert "valves" not in done.output
    assert [Path(path.name) for path in notebooks.find(folder)] == sorted(before)
    assert all((folder / name).read_bytes() == before[Path(name)] for name in (FIRST, "04b_valves.ipynb"))
    assert cells(folder / "03_estaciones.ipynb") == cells(today / STATIONS)
    assert not notebooks.read(folder / "04b_valves.ipynb").is_old


@pytest.mark.parametrize(
    ("error", "status"), [(OSError(errno.ENOSPC, "No space left"), 2), (KeyboardInterrupt(), 130)]
)
def test_a_failed_write_changes_nothing(today, folder, monkeypatch, error, status):
    before, calls = contents(folder), []

    def fsync(handle):
        calls.append(handle)
        if len(calls) == 5:
            raise error

    monkeypatch.setattr(os, "fsync", fsync)
    done = relave("upgrade", folder)
    assert (done.exit_code, done.stdout) == (status, "")
    assert re.search("No space left|Interrupted", done.stderr)
    assert contents(folder) == before


def test_a_folder_that_is_no_project_is_refused(tmp_path):
    for place in (tmp_path, tmp_path / "absent"):
        done = relave("upgrade", place)
        assert (done.exit_code, contents(tmp_path)) == (2, {})
        assert "no copy of Relave's notebooks" in done.stderr


def test_a_run_names_old_copies_and_runs_an_edited_chapter_once(today, folder, tmp_path):
    change(folder / FIRST, add_text)
    relave("upgrade", folder)
    options = ["san-rafael", "--notebooks", folder, "--chapters", "properties", "--format", "html"]
    for command in ("run", "batch"):
        done = relave(command, *options, "--out", tmp_path / command)
        assert done.exit_code == 0, done.output
        assert f'old copies: {FIRST}. To renew them, run: relave upgrade "{folder}"' in done.stderr
        assert "in the folder: 01_properties.new.ipynb" in done.stderr
    text = html_text((tmp_path / "run" / "memorandum.html").read_bytes())
    assert f"old copies, from an earlier Relave: {FIRST}." in text
    assert text.count("My own remark.") == 1


def test_only_an_old_copy_of_ours_says_that_it_is_old(today):
    assert "relave upgrade" in Voice().plain(editions.notice("stations", 1))
    assert editions.notice("stations", 2) == editions.notice("valves", 1) == ""


@pytest.mark.parametrize("name", CASES)
def test_a_released_case_is_known_to_the_first_edition(name):
    assert editions.require_known(load_case(RELEASE / "cases" / f"{name}.yaml"), 1) is None


@pytest.mark.parametrize("edition", range(1, editions.CURRENT))
def test_each_earlier_edition_is_recorded_and_its_keys_remain(edition):
    sections = editions.known_to(edition)["sections"]

    def lost(model, section):
        for key, was in sections[section].items():
            info = model.model_fields[key]
            if isinstance(was, str):
                yield from lost(section_of(info), was)
            else:
                yield from set(was) - set(choices(info.annotation))

    assert list(lost(Case, "Case")) == []


@pytest.fixture
def known(monkeypatch):
    """The first edition's record. What a test takes out of it stands for what a later release adds."""
    record = copy.deepcopy(editions.known_to(1))
    monkeypatch.setattr(editions, "known_to", lambda edition: record)
    return record


def refusal(case, overrides=(), chapter="stations"):
    case = load_case(case, overrides)
    editions.require_known(case, editions.CURRENT, chapter)
    with pytest.raises(InputError) as error:
        editions.require_known(case, 1, chapter)
    return str(error.value)


def test_a_later_key_is_refused_wherever_it_is_given(known, tmp_path):
    del known["sections"]["Segment"]["roughness"]
    key = "line.segments.0.roughness"
    line = {"profile": str(RELEASE / "cases" / "san-rafael-profile.csv"), "segments": [{"material": "hdpe"}]}
    line["segments"][0]["inside_diameter"] = "130 mm"

    def case(**sections):
        return write_case(tmp_path, "san-rafael", line=line, **{"uncertainty": None} | sections)

    editions.require_known(load_case(case()), 1)
    said = refusal(case(), [f"{key}=0.1 mm"])
    assert said.startswith(f'--set  {key}: The notebook "stations" was written before')
    assert "relave upgrade" in said
    assert re.search(f"scenarios.0: .* had {key},", refusal(case(scenarios={"Rough": {key: "1 mm"}})))
    assert re.search(f"uncertainty.* had {key},", refusal(case(uncertainty={key: "±10 %"})))
    line["segments"][0]["roughness"] = "0.1 mm"
    assert re.fullmatch(rf"case.yaml:\d+  {key}: .*", refusal(case(scenarios={"Low": {"flow": "60 m3/h"}})))


def test_a_released_notebook_refuses_a_later_key_by_itself(known):
    del known["sections"]["Site"]["altitude"]
    with pytest.raises(InputError, match=r"site\.altitude: El cuaderno"):
        run_chapter("properties", folder=RELEASE / "notebooks", lang="es")


def test_a_later_choice_is_refused(known):
    known["sections"]["Stations"]["bores"].remove("graded")
    editions.require_known(load_case("san-rafael", ["stations.bores=identical"]), 1)
    assert '"stations.bores: graded"' in refusal("san-rafael", ["stations.bores=graded"])


def test_a_later_criterion_is_refused_in_a_file_of_criteria(known, tmp_path):
    known["limits"].remove("min_pressure")
    (tmp_path / "own.yaml").write_text("limits: {min_pressure: 7 m}", encoding="utf-8")
    assert "limits.min_pressure" in refusal(write_case(tmp_path, "san-rafael", criteria="own.yaml"))


def test_a_chapter_of_the_users_own_is_told_to_declare_its_edition(known):
    del known["sections"]["Case"]["line"]
    said = refusal("san-rafael", chapter="valves")
    assert f"add edition={editions.CURRENT}" in said
    assert "upgrade" not in said


def test_an_edition_that_is_yet_to_come_is_refused():
    with pytest.raises(InputError, match="update Relave"):
        editions.require_known(load_case("san-rafael"), editions.CURRENT + 1)
