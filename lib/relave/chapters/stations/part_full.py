"""Whether the slack falls could run part-full instead."""

from collections.abc import Sequence

from relave.chapters.common import metres, span
from relave.design.part_full import PartFull, part_full_of
from relave.design.system import system_of
from relave.formulas.launders import STEEP, freeboard_needed
from relave.sheet import Col, Sheet
from relave.text import N_, Text, listed, q, tr

_VERDICTS = {
    "yes": N_("Possible"),
    "rises": N_("No: it does not fall all the way"),
    "full": N_("No: it runs full"),
    "deep": N_("No: too deep"),
    "fast": N_("No: too fast"),
    "slow": N_("No: too slow"),
    "unknown": N_("Not known"),
}


def part_full_table(sheet: Sheet) -> None:
    falls, further = part_full_of(sheet.case, system_of(sheet.case))
    sheet.record(
        part_full=[
            {"start": f.fall.start, "end": f.fall.end, "min_slope": f.flattest, "max_slope": f.steepest}
            | {"bore": f.best.pipe.bore, "depth_ratio": f.best.depth_ratio, "verdict": f.best.verdict}
            | {"min_velocity": f.best.slowest, "max_velocity": f.best.fastest}
            for f in falls
        ]
    )
    if not falls:
        return
    columns = [
        *(Col(tr("Chainage")), Col(tr("Slope")), Col(tr("Pipe")), Col(tr("Bore"), "mm")),
        *(Col(tr("Depth over bore"), "", 2), Col(tr("Velocity, flattest part"), "m/s", 3)),
        *(Col(tr("Velocity, steepest part"), "m/s", 3), Col(tr("Verdict"))),
    ]
    rows = []
    for f in falls:
        where, slope = span(metres(f.fall.start, 0), metres(f.fall.end, 0)), q(f.steepest, "%", 3)
        slopes = span(q(f.flattest, "%", 3), slope) if f.steepest - f.flattest > 1e-5 else slope
        for o in filter(None, (f.own, f.needed)):
            name = tr("the line's own") if o is f.own else o.pipe.name
            rows.append(
                (
                    where,
                    slopes,
                    name,
                    o.pipe.bore,
                    o.depth_ratio,
                    o.slowest,
                    o.fastest,
                    tr(_VERDICTS[o.verdict]),
                )
            )
    sheet.table(tr("The slack falls, run part-full"), columns, rows, sources=["manning", "launder-rules"])

    fastest, ratio = sheet.criteria.max_velocity.value, q(sheet.criteria.launder_max_depth.value, "%", 2)
    n = listed(q(n) for n in sorted({f.manning for f in falls}))
    possible = [f.best for f in falls if f.best.verdict == "yes"]
    seals = any(freeboard_needed(1, o.fastest) > o.pipe.bore * (1 - (o.depth_ratio or 0)) for o in possible)
    sheet.text(
        tr(
            "Manning's coefficient is taken as {n}, and the depth may be up to {ratio} of the bore.",
            n=n,
            ratio=ratio,
        ),
        fastest and tr("The velocity may be up to {limit}.", limit=q(fastest, "m/s", 3)),
        tr("Where the line's own pipe runs too deep, the smallest catalogue size that does not is shown too.")
        if any(f.needed for f in falls)
        else None,
        _advice(sheet, falls),
        tr(
            "A velocity head is more than the air space in the pipe, so it would fail a launder's rule on freeboard: it can seal at a bend or a jump, and needs vents."
        )
        if seals
        else None,
        tr(
            "On a slope over {slope} the flow takes in air and swells, which is not counted.",
            slope=q(STEEP, "%", 2),
        )
        if any(f.steepest > STEEP for f in falls)
        else None,
        tr("Smaller falls that are not rated: {count}.", count=further) if further else None,
    )


def _advice(sheet: Sheet, falls: Sequence[PartFull]) -> Text:
    if system_of(sheet.case).slurry.is_bingham:
        return tr(
            "Manning's formula and the deposition formula do not hold for a fluid with a yield stress, so the table is indicative only and gives no verdict."
        )
    if possible := [metres(f.fall.start) for f in falls if f.best.verdict == "yes"]:
        return tr(
            "The line could run part-full from chainage {x}. The Froude number and the freeboard are not part of that verdict.",
            x=listed(possible),
        )
    if any(f.best.verdict == "unknown" for f in falls):
        return tr("Deposition cannot be judged without fluid.solids.d50.")
    return tr("No fall in the table can run part-full within these limits.")
