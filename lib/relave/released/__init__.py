"""Paths that released notebooks import, and where their names live now. Nothing else may use them."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

_FIGURES = (
    "barge",
    "boxes",
    "branches",
    "economics",
    "launders",
    "measurements",
    "plates",
    "selection",
    "wall",
)

# A name is looked for in each module in turn. Those under `released` keep arguments that have since changed.
ALIASES: dict[str, tuple[str, ...]] = {
    **{
        f"design.{name}": ("released.selection", f"studies.{name}")
        for name in ("catalogue_pumps", "faults", "lifetime", "sizing")
    },
    **{
        f"design.{name}": ("released.operability", f"studies.{name}")
        for name in ("scenarios", "wear", "window")
    },
    "design.line": ("released.line", "design.pipes"),
    "design.margins": ("released.operability",),
    "design.pump": ("released.pump", "design.pumps"),
    "design.sampling": ("released.sampling", "studies.sampling"),
    "design.stations": ("released.line",),
    "sheet.barge_words": ("chapters.barge.words",),
    "sheet.launder_words": ("chapters.launders.words",),
    "sheet.reasons": (
        "released.selection",
        "chapters.selection.words",
    ),
    "sheet.remedies": ("chapters.stations.words",),
    "sheet.running": ("released.line",),
    "sheet.surge_words": ("released.transients", "chapters.transients.words"),
    "sheet.thickened": ("released.line", "chapters.common"),
    "sheet.window_words": (
        "released.operability",
        "chapters.operability.words",
    ),
    "sheet.figures": (),
    **{f"sheet.figures.{name}": (f"chapters.{name}.figures",) for name in _FIGURES},
    "sheet.figures.grade": ("chapters.stations.grade_figure",),
    "sheet.figures.plan": ("chapters.stations.plan_figure",),
    "sheet.figures.plates_drawing": ("chapters.plates.drawings",),
    "sheet.figures.pump": ("chapters.pumps.figures",),
    "sheet.figures.rheology": ("chapters.properties.figures",),
    "sheet.figures.surge": ("chapters.transients.figures",),
    "sheet.figures.tornado": ("chapters.operability.tornado",),
    "sheet.figures.window": ("chapters.operability.figures",),
}


class _Aliases:
    """Finds and makes the modules of the table."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: Any = None) -> ModuleSpec | None:
        homes = ALIASES.get(name.removeprefix("relave.")) if name.startswith("relave.") else None
        return None if homes is None else ModuleSpec(name, self, loader_state=homes, is_package=not homes)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__ is not None
        for home in reversed(module.__spec__.loader_state):
            found = import_module(f"relave.{home}")
            names = getattr(found, "__all__", None) or [name for name in vars(found) if name[0] != "_"]
            vars(module).update({name: getattr(found, name) for name in names})


sys.meta_path.insert(0, _Aliases())
