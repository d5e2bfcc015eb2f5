"""Run a chapter's notebook inside the test's own process, which is quick, and read what it printed.

Every step that a run prints is checked on the way: its substitution must give its result.
"""

import json
import linecache
import re
from dataclasses import dataclass, field
from pathlib import Path
from unittest import mock

import pytest
import yaml

from calculator import assert_step_adds_up
from relave.paths import DATA, NOTEBOOKS
from relave.record import DOLLAR, KEY, WORST_FIRST
from relave.sheet import sheet as sheet_module
from relave.sheet.plot import Plot


@dataclass
class Chapter:
    outputs: list = field(default_factory=list)
    names: dict = field(default_factory=dict)  # the notebook's variables; `panel` if it was asked for

    def records(self, kind):
        return [metadata[KEY] for _, metadata in self.outputs if metadata[KEY]["kind"] == kind]

    @property
    def left_out(self):
        return bool(self.records("left_out"))

    @property
    def results(self):
        return {key: value for record in self.records("results") for key, value in record["results"].items()}

    @property
    def text(self):
        """Everything printed, with Markdown's escapes removed and its spaces made plain."""
        text = "\n".join(data.get("text/markdown", "") for data, _ in self.outputs).replace(DOLLAR, "$")
        return re.sub(r"\\([^\w\s]|_)", r"\1", text).replace("\u00a0", " ").replace("\u202f", " ")

    def checks(self, id=None):
        found = [record["check"]["data"] for record in self.records("check")]
        return [check for check in found if id in (None, check["id"])]

    def status(self, id):
        """The worst status of the checks with this id, or None."""
        return min((check["status"] for check in self.checks(id)), key=WORST_FIRST.index, default=None)


def run_chapter(key, case="san-rafael", overrides=(), panel=False, folder=NOTEBOOKS, **parameters):
    (path,) = folder.glob(f"*_{key}.ipynb")
    chapter = Chapter(names={"__name__": "notebook"})
    work_out = sheet_module.work_out

    def checked(formula, *args, **kwargs):
        step = work_out(formula, *args, **kwargs)
        assert_step_adds_up(formula, step)
        return step

    with (
        mock.patch("IPython.display.publish_display_data", lambda *output: chapter.outputs.append(output)),
        mock.patch.object(sheet_module, "work_out", checked),
        # Writing the SVG is most of a chapter's time; nbval and the end-to-end tests do write it.
        mock.patch.object(Plot, "svg", Plot.svg if panel else lambda plot: "<svg/>"),
    ):
        for number, cell in enumerate(json.loads(path.read_text(encoding="utf-8"))["cells"]):
            tags = cell["metadata"].get("tags", [])
            if cell["cell_type"] != "code" or ("panel" in tags and not panel):
                continue
            name, source = f"<{key} cell {number}>", "".join(cell["source"])
            linecache.cache[name] = (len(source), None, source.splitlines(True), name)
            try:
                exec(compile(source, name, "exec"), chapter.names)
            except SystemExit:
                break
            if "parameters" in tags:
                assert set(parameters) <= set(chapter.names), "unknown parameter"
                chapter.names |= {"case": str(case or chapter.names["case"]), "overrides": overrides}
                chapter.names |= parameters
    if re.search(r"\b(nan|inf)\b|\{[a-z_]+\}(?![^$]*\$)", chapter.text):
        pytest.fail(f"a NaN, an infinity or an unfilled placeholder was printed:\n{chapter.text}")
    assert not chapter.checks("edited_step"), "a step does not give the value that the checks use"
    return chapter


def write_case(folder, base=None, name="case.yaml", **sections):
    """A case file in `folder`: the worked case `base`, or an empty one, with top-level keys replaced."""
    data = {"format": 1, "title": "Test"}
    if base:
        data = yaml.safe_load((DATA / "cases" / f"{base}.yaml").read_text(encoding="utf-8"))
        if isinstance(data.get("line", {}).get("profile"), str):
            data["line"]["profile"] = str(DATA / "cases" / data["line"]["profile"])
    if "line" in sections:
        data.pop("transients", None)  # its devices stand at chainages of the line that is replaced
    path = Path(folder) / name
    data = {key: value for key, value in (data | sections).items() if value is not None}
    path.write_text(yaml.safe_dump(data, allow_unicode=True, sort_keys=False), encoding="utf-8")
    return path
