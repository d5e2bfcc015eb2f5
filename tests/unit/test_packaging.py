"""What is shipped, and the files that say what it needs."""

import re
import tomllib
import zipfile
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest
import yaml
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def specifiers(lines):
    return {canonicalize_name(r.name): r.specifier for r in map(Requirement, lines)}


def test_the_conda_environment_asks_for_what_pyproject_does():
    *conda, pip = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    asked = specifiers(line for line in conda + pip["pip"] if not line.startswith("-"))
    assert PROJECT["requires-python"] in str(asked.pop("python"))
    del asked["pip"]
    assert asked == specifiers(PROJECT["dependencies"])


def test_every_dependency_is_pinned_to_a_version_it_allows():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pins = [line for line in lines if not line.startswith("#")]
    assert [line for line in pins if not re.fullmatch(r"[a-z0-9-]+==[\w.]+", line)] == []
    versions = dict(line.split("==") for line in pins)
    needed = specifiers(PROJECT["dependencies"] + PROJECT["optional-dependencies"]["test"])
    assert [name for name, allowed in needed.items() if versions[name] not in allowed] == []


def test_no_files_import_each_other_in_a_circle():
    # Imports inside functions and under TYPE_CHECKING count. A CycleError names the files.
    graph = grimp.build_graph("relave", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    order = list(TopologicalSorter(imports).static_order())
    assert order.index("relave.case.model") < order.index("relave.case.load")


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = str(tmp_path_factory.mktemp("wheel"))
    (path,) = WheelBuilder(str(ROOT)).build(directory=folder, versions=["standard"])
    with zipfile.ZipFile(path) as archive:
        return set(archive.namelist())


@pytest.mark.parametrize(
    ("folder", "pattern", "place"),
    [
        ("notebooks", "*.ipynb", "relave/_shipped/notebooks"),
        ("data", "**/*.*", "relave/_shipped/data"),
        ("lib/relave", "**/*.py", "relave"),
        ("lib/relave", "memo/formats/templates/*", "relave"),
    ],
)
def test_the_wheel_holds_all_that_a_run_reads(wheel, folder, pattern, place):
    files = {
        f"{place}/{path.relative_to(ROOT / folder).as_posix()}" for path in (ROOT / folder).glob(pattern)
    }
    assert files
    assert files - wheel == set()


def test_the_wheel_installs_one_package_and_its_licence(wheel):
    assert {name.split("/")[0] for name in wheel if ".dist-info/" not in name} == {"relave"}
    assert any(name.endswith("licenses/LICENSE") for name in wheel)
