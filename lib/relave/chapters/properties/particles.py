"""The sizes of the solids, and how fast they settle."""

from relave.chapters.properties.figures import sieve_chart
from relave.chapters.properties.fluid import GIVEN
from relave.design.system import system_of
from relave.formulas.settling import sphere_drag
from relave.sheet import Col, Math, Sheet, q, tr
from relave.solvers.settling import Settling, settle
from relave.solvers.sieve import PASSING
from relave.text import Text

SIZES = {
    "d50": (tr("Median particle size"), "d_{50}"),
    "d80": (tr("Size that 80 % of the solids pass"), "d_{80}"),
    "d95": (tr("Size that 95 % of the solids pass"), "d_{95}"),
    "top_size": (tr("Largest particle"), r"d_{\max}"),
}


def sizes_of(sheet: Sheet) -> dict[str, float]:
    slurry = system_of(sheet.case).slurry
    return {name: size for name in SIZES if (size := getattr(slurry, name)) is not None}


def settling_of(sheet: Sheet) -> dict[str, Settling]:
    slurry = system_of(sheet.case).slurry
    return {name: settle(size, slurry) for name, size in sizes_of(sheet).items() if slurry.has_solids}


def sizes_between_sieves(sheet: Sheet) -> list[tuple[Text, str, dict[str, float], float]]:
    """The title, symbol, two sieves and value of each size that is interpolated."""
    solids = sheet.case.fluid.solids
    if not (solids and solids.curve and system_of(sheet.case).slurry.has_solids):
        return []
    around = {name: solids.curve.around(PASSING[name]) for name in SIZES if not solids.given(name)}
    return [(*SIZES[name], sieves, sizes_of(sheet)[name]) for name, sieves in around.items() if sieves]


def sizes_table(sheet: Sheet) -> None:
    """With the sieve curve, if there is one."""
    solids, sizes, rows = sheet.case.fluid.solids, sizes_of(sheet), []
    if not (solids and (curve := solids.curve) and system_of(sheet.case).slurry.has_solids):
        return
    for name, (title, symbol) in SIZES.items():
        read = curve.size_at(PASSING[name])
        if read and not solids.given(name):
            sheet.derived(title, q(read, "um"), "sieve-curve")
        origin = GIVEN if solids.given(name) else tr("Sieve curve") if read else tr("Beyond the curve")
        rows.append([title, Math(symbol), read, sizes.get(name), origin])
    values = Col(tr("Sieve curve"), "um"), Col(tr("Value adopted"), "um")
    columns = [Col(tr("Property")), Col(tr("Symbol")), *values, Col(tr("Taken from"))]
    sheet.table(tr("Particle sizes"), columns, rows)
    if len(sizes) < len(SIZES):
        short = tr(
            "The curve covers from {low} to {high} passing. A size beyond it is not calculated: extend the curve, or give the size in fluid.solids.",
            low=q(curve.passing[0], "%"),
            high=q(curve.passing[-1], "%"),
        )
        sheet.note(short)
    sieve_chart(sheet, curve, sizes)


def median_particle(sheet: Sheet) -> Settling | None:
    """How it settles, introduced on the page."""
    slurry, median = system_of(sheet.case).slurry, settling_of(sheet).get("d50")
    unknown = tr(
        "The median particle size is not known, so its settling velocity is not calculated. Give fluid.solids.d50, or a sieve curve that spans it."
    )
    in_liquid = tr(
        "These velocities are in the clear liquid and leave out the yield stress. The friction chapter weighs the coarse particles against it."
    )
    if median and (size := slurry.d50):
        sheet.text(tr("The steps are for the median particle, of {size}.", size=q(size, "um")))
        if slurry.is_bingham:
            sheet.text(in_liquid)
    elif slurry.has_solids:
        sheet.note(unknown)
    return median


def settling_table(sheet: Sheet) -> None:
    falls, sizes = settling_of(sheet), sizes_of(sheet)
    if others := [name for name in falls if name != "d50"]:
        columns = [
            Col(tr("Symbol"), of=lambda name: Math(SIZES[name][1])),
            Col(tr("Particle size"), "um", of=sizes.get),
            Col(Math(r"\mathrm{Re}_p"), "", of=lambda name: falls[name].reynolds),
            Col(Math("C_D"), "", of=lambda name: falls[name].drag_coefficient),
            Col(tr("Free settling"), "mm/s", of=lambda name: falls[name].velocity),
            Col(tr("Hindered settling"), "mm/s", of=lambda name: falls[name].hindered_velocity),
        ]
        sheet.table(tr("Settling of each particle size"), columns, falls)
        sheet.check_range(sphere_drag, {"re_p": falls[others[-1]].reynolds}, SIZES[others[-1]][0])
