"""The chapter's results and conclusions, and its panel."""

from relave.chapters.barge.figures import gz_figure
from relave.chapters.barge.tables import crowd
from relave.chapters.barge.words import fate, loading_name, page
from relave.chapters.common import metres
from relave.design.barge import BargeDesign, worst
from relave.design.pontoons import barge_of
from relave.sheet import Sheet, Slider
from relave.sheet.panel import Panel
from relave.text import Joined, q, tr


def _levers(design: BargeDesign, axis: str, angle: str) -> list[dict[str, float | None]]:
    points = design.curves["operating", axis][0].every_five() if design.floats else []
    return [{angle: at, "gz": gz} for at, gz in points]


def conclude(sheet: Sheet) -> None:
    page.remaining(sheet)
    design = barge_of(sheet.case)
    level, rest = design.level["operating"] if design.floats else None, design.still["operating"].afloat
    stands, water = design.stands, design.water_depth
    sheet.record(
        mass=design.mass,
        displacement=design.load.volume,
        reserve_buoyancy=design.reserve,
        kg=design.load.centre[2],
        kb=level and level.kb,
        draft=level and level.draft,
        gm_transverse=level and level.gm[1],
        gm_longitudinal=level and level.gm[0],
        **{name: rest and getattr(rest, name) for name in ("heel", "trim", "freeboard")},
        gz=_levers(design, "transverse", "heel"),
        gz_longitudinal=_levers(design, "longitudinal", "trim"),
        max_people=design.most_people if stands else 0,
        submergence=design.submergence()[0] if stands and design.intake is not None else None,
        floor_clearance=water - design.deepest()[0] if stands and water else None,
        pontoons=[p.model_dump(exclude={"name"}) for p in design.pontoons],
    )
    reserve = q(design.reserve, "%", 3)
    sheet.headline(tr("Reserve buoyancy"), reserve)
    if not (level and stands):
        outcome = fate(worst(list(design.still.values())))
        sheet.headline(tr("Barge"), outcome)
        sheet.conclude(
            outcome, tr("Its other loadings and its intake cannot be checked until that is mended.")
        )
        return
    gm, axis = metres(min(level.gm), 2), loading_name(design.weaker_axis("operating"))
    count, people = crowd(design)
    sheet.headline(tr("Least GM of the barge in operation"), Joined((gm, axis), ", "))
    sheet.headline(tr("People at one side of the barge"), count)
    floats = tr(
        "The barge floats at a draft of {draft}, with {reserve} of reserve buoyancy. Its {axis} stability governs, with a GM of {gm}.",
        draft=metres(level.draft, 2),
        reserve=reserve,
        axis=axis,
        gm=gm,
    )
    sheet.conclude(floats, people)


def _redraw(view: Sheet) -> None:
    if (design := barge_of(view.case)).floats:
        view.figure(gz_figure(view, design), tr("Righting levers"))
    page.remaining(view)


def panel(sheet: Sheet) -> Panel:
    design = barge_of(sheet.case)
    index, weight = max(enumerate(design.barge.weights), key=lambda pair: pair[1].mass)
    key, z = f"barge.weights.{index}", weight.height(design.deck)
    half_length, half_beam, _ = (design.hull.bounds[1] - design.hull.bounds[0]) / 2
    return sheet.panel(
        _redraw,
        Slider(f"{key}.mass", tr("Heaviest weight"), "kg", weight.mass, weight.mass / 4, 2 * weight.mass),
        Slider(f"{key}.x", tr("x, forward"), "m", weight.x, weight.x - half_length, weight.x + half_length),
        Slider(f"{key}.y", tr("y, to port"), "m", weight.y, weight.y - half_beam, weight.y + half_beam),
        Slider(f"{key}.z", tr("Height above the keel"), "m", z, 0, 3 * design.deck, (f"{key}.above_deck",)),
        Slider("barge.crew.count", tr("People"), "", design.barge.crew.count, 0, 10),
    )
