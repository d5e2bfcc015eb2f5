"""The words for the checks of the wall, the air valves and the drains."""

from collections.abc import Iterable

from relave.chapters.common import metres
from relave.chapters.page import Page, Words
from relave.checks import Finding
from relave.design.pipes import DEFAULT_GRADE
from relave.design.system import system_of
from relave.design.vents import barred_valves, flats_of
from relave.design.wall import PipeWall, walls_of
from relave.design.wall_route import route_of
from relave.sheet import Sheet
from relave.text import N_, Amount, Text, listed, q, sentences, tr

page = Page("wall")
GIVE_WEAR = N_("Give wall.wear_rate from a test or from a line in like service.")
MOST_ROWS = 60


def years(time: float) -> Amount:
    return q(time, "year", 3)


def numbers(walls: Iterable[PipeWall]) -> Text:
    return listed(wall.pipe.number for wall in walls)


def rows_left_out(count: int) -> Text:
    more = count - MOST_ROWS
    return tr("Stretches of this kind further on: {count}.", count=more) if more > 0 else None


def assumed_grade(sheet: Sheet) -> None:
    if silent := [wall for wall in walls_of(sheet.case) if wall.is_steel and not wall.is_graded]:
        unrated = tr("Such a pipe has no rating in the other chapters. Naming its grade gives it one.")
        sheet.note(
            tr(
                "Steel with no grade is taken as grade {grade}, with a yield strength of {strength}. Segments: {numbers}.",
                grade=DEFAULT_GRADE,
                strength=q(silent[0].steel["s_y"], "MPa", 3),
                numbers=numbers(silent),
            ),
            unrated if any(wall.pipe.rating is None for wall in silent) else None,
        )


@page.words("wall_thickness")
def _wall_thickness(sheet: Sheet, f: Finding) -> Words:
    wall, lasts, said = f.about.wall, f.about.time_left, []
    if not f.checked:
        unknown = tr("The table of wear does not have this material.")
        return Words(f.place.label, unknown if f.missing == f"{f.place.key}.wear_rate" else None)
    if lasts == 0:
        said.append(tr("The wall is too thin even when new."))
    elif lasts is not None:
        said.append(
            tr(
                "The rating is lost after {time}, of a life of {life}.",
                time=years(lasts),
                life=years(wall.life),
            )
        )
    if wall.left == 0:
        said.append(
            tr("The wall wears through after {time}.", time=years(f.value / sum(wall.rates.values())))
        )
    remedy = tr("Use a thicker wall or a lining, lower the pressure, or plan to replace the pipe sooner.")
    return Words(
        tr("segment {number}, chainage {x}", number=f.place.number, x=metres(f.about.worst_chainage)),
        sentences(*said) if said else None,
        sentences(remedy, tr(GIVE_WEAR) if wall.wear_basis == "table" else None),
    )


@page.words("wall_collapse")
def _wall_collapse(sheet: Sheet, f: Finding) -> Words:
    if not f.checked:
        return Words(f.place.label)
    vacuum = route_of(sheet.case).full_vacuum
    reason = tr(
        "At the end of life the pipe collapses at {collapse}, and a full vacuum is {vacuum}.",
        collapse=q(f.value * vacuum, "kPa", 3),
        vacuum=q(vacuum, "kPa", 3),
    )
    remedy = tr("Use a thicker wall or a lining, or plan to replace the pipe sooner.")
    if size := f.about.lightest_for_vacuum(f.limit * vacuum):
        remedy = tr(
            "Use {pipe} or heavier, so that the pipe does not depend on its air valves.", pipe=size.name
        )
    return Words(f.place.label, reason, remedy)


@page.words("air_valve_size")
def _air_valve_size(sheet: Sheet, f: Finding) -> Words:
    size = q(f.about.size, "in", decimals=2)
    return Words(
        tr("chainage {x}", x=metres(f.place.chainage)),
        tr("The air valve that the case lists there is too small for draining the line."),
        tr(
            "Give it in transients.protection the size that draining needs: {count} of {size}.",
            count=f.about.count,
            size=size,
        ),
    )


@page.words("drain_slope")
def _drain_slope(sheet: Sheet, f: Finding) -> Words:
    reason = tr(
        "The slope is under {slope} along {length} of the line, where solids stay when it is drained.",
        slope=q(sheet.criteria.drain_slope.value, "%", 2),
        length=metres(sum(end - start for start, end, _ in flats_of(sheet.case))),
    )
    return Words(None, reason, tr("Regrade those stretches, or flush the line with water before each stop."))


def barred(sheet: Sheet) -> Text:
    names = dict.fromkeys(fitting.name for fitting in barred_valves(system_of(sheet.case).line))
    said = tr(
        "Codelco allows no check, gate or globe valve in a slurry line, and this one has: {names}.",
        names=listed(names),
    )
    return said if names else None


@page.words("slurry_valves")
def _slurry_valves(sheet: Sheet, f: Finding) -> Words:
    remedy = tr(
        "Use valves made for slurry, such as pinch or knife valves. If the fluid is only turbid water, write fluid.service: water."
    )
    return Words(None, barred(sheet), remedy)
