"""The case of a scenario: its overrides, applied as `--set` applies them, with faults at their own lines."""

from collections.abc import Callable
from dataclasses import replace

from relave.case.model import Case
from relave.case.model.fluid import volume_of
from relave.case.model.operability import Scenario
from relave.case.origin import OVERRIDE, KeyPath, key_path
from relave.case.reading import read_case
from relave.case.spreads import spreads_of
from relave.case.values import CONCENTRATIONS
from relave.errors import InputError, Invalid, Problem
from relave.text import Message, tr

MOST_SCENARIOS = 30
NOT_RATED = (
    *("selection", "measurements", "economics", "transients", "wall"),
    *("launders", "boxes", "operability", "uncertainty"),
)
"""Sections that a scenario is read without, so that what they assume cannot refuse one."""
_RATED = ("criteria", "site", "fluid", "flow", "source", "pump", "line", "outlet", "stations", "branches")
_STEER_THE_LAYOUT = ("bores", "min_beta", "max_plates", "keep_out")
_OF_THE_SLURRY = {
    "fluid": (
        *("density", "viscosity", "yield_stress", "plastic_viscosity"),
        *("rheogram", "rheology", "min_shear_rate", "max_shear_rate"),
    ),
    "pump": ("head_ratio", "efficiency_ratio", "froth"),
}


def check_scenarios(case: Case) -> None:
    """Every scenario has a name of its own and makes a valid case."""
    if len(case.scenarios) > MOST_SCENARIOS:
        message = tr("This list is too long: at most {count} items are read.", count=MOST_SCENARIOS)
        raise Invalid(message, "scenarios")
    for index, scenario in enumerate(case.scenarios):
        if scenario.name in (other.name for other in case.scenarios[:index]):
            raise Invalid(tr("Two scenarios have this name. Rename one."), "scenarios", index, "name")
        scenario_case(case, index)


def scenario_case(case: Case, index: int) -> Case:
    """Raises InputError."""
    scenario = case.scenarios[index]
    touched = {key_path(name)[0] for name in scenario.set}
    if "scenarios" in touched:
        message = tr("A scenario cannot change the scenarios. Remove this.")
        raise InputError(problem_in(case, index, message, "scenarios"))
    if not scenario.set:
        return case
    overrides = [f"{name}=null" for name in (*NOT_RATED, "scenarios") if name not in touched]
    overrides += [*_implied(case, scenario), *(f"{name}={text}" for name, text in scenario.set.items())]
    try:
        changed = read_case(case.origin.path, (*case.origin.overrides, *overrides))
        with changed.origin.placing():
            spreads_of(changed)
    except InputError as error:
        raise InputError(*(_placed(case, index, problem) for problem in error.problems)) from None
    if changed.line is None:
        raise InputError(problem_in(case, index, tr("A scenario needs the line. Remove this."), "line"))
    built = {entry.chainage for entry in case.stations.fixed or ()}
    if any(not entry.all_bores and entry.chainage not in built for entry in changed.stations.fixed or ()):
        message = tr("A scenario sizes nothing. Give the bores of each station that it adds.")
        raise InputError(problem_in(case, index, message, "stations.fixed"))
    case.origin.hashes.update(changed.origin.hashes)
    case.origin.contents.update(changed.origin.contents)
    return changed


def idle_keys(scenario: Scenario, is_read: Callable[[str], bool] = lambda name: name == "barge") -> list[str]:
    """Its keys that no check of a scenario reads. `is_read` tells that of a section beside the line's."""
    paths = {name: (*map(str, key_path(name)), "") for name in scenario.set}
    return [
        name
        for name, (section, key, *_) in paths.items()
        if not (section in _RATED or is_read(section)) or (section == "stations" and key in _STEER_THE_LAYOUT)
    ]


def _implied(case: Case, scenario: Scenario) -> list[str]:
    """What goes with a change: one flow in place of a range, one concentration, water as water."""
    changes, implied = scenario.set, []
    solids = case.fluid.solids
    concentrations = [name for name in CONCENTRATIONS if changes.get(name, "null") not in ("null", "~")]
    on_water = changes.get("fluid.solids") in ("null", "~") or any(
        name != "fluid.density" and not changes[name].strip("0.,% ") for name in concentrations
    )
    if solids and on_water:
        for section, names in _OF_THE_SLURRY.items():
            if keys := getattr(case, section):
                implied += [f"{section}.{name}=null" for name in keys.given(*names)]
        c_w, _, rho_m = case.fluid.mix(case.flow)
        for name in ("min", "design", "max"):
            if (flow := getattr(case.flow, name)) and flow.is_mass:
                implied.append(f"flow.{name}={volume_of(flow, c_w, rho_m):.12g} m3/s")
    if solids and concentrations:
        implied += [f"{name}=null" for name in CONCENTRATIONS]
    if "flow.design" in changes:
        implied += ["flow.min=null", "flow.max=null"]
    return implied


def _placed(case: Case, index: int, problem: Problem) -> Problem:
    if problem.file == case.origin.path.name or problem.file.startswith(OVERRIDE):
        return problem_in(case, index, problem.message, problem.key)
    return replace(problem, key=f"scenarios.{index} {problem.key}".strip())  # in a file that it names


def problem_in(case: Case, index: int, message: Message, key: str) -> Problem:
    """A problem at the line of the scenario that is nearest to `key`, a key of the case."""
    wanted, start = key_path(key), ("scenarios", index)

    def nearness(path: KeyPath) -> tuple[int, int]:
        typed = key_path(".".join(str(part) for part in path[2:] if part != "set"))
        shared = next((n for n, (a, b) in enumerate(zip(typed, wanted, strict=False)) if a != b), None)
        return min(len(typed), len(wanted)) if shared is None else shared, -len(path)

    nearest = max((path for path in case.origin.lines if path[:2] == start), key=nearness, default=start)
    place = case.origin.problem(message, *nearest)
    return replace(place, key=f"scenarios.{index}.set.{key}".rstrip("."))
