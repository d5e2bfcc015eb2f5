"""The viscosity by each model or, in its place, the rheology."""

from relave.chapters.properties.figures import MODELS, rheology_chart, viscosity_chart
from relave.chapters.properties.fluid import GIVEN, PROPERTY_COLUMNS
from relave.chapters.properties.words import RHEOLOGY
from relave.design.system import system_of
from relave.formulas.bingham import NEARLY_NEWTONIAN
from relave.formulas.mixture import VISCOSITY_MODELS, WELLMAN_POLE, codelco_viscosity
from relave.sheet import Col, Math, Sheet, q, tr
from relave.text import Text


def viscosities(sheet: Sheet) -> dict[str, float | None]:
    """By each model, None where it has no value. Empty for a clear liquid or a measured rheology."""
    slurry = system_of(sheet.case).slurry
    known = {"mu_l": slurry.liquid_viscosity, "c_v": slurry.cv, "c_w": slurry.cw}
    return {
        name: None if name == "wellman" and slurry.cv >= WELLMAN_POLE - 1e-9 else float(model.given(known))
        for name, model in VISCOSITY_MODELS.items()
        if slurry.has_solids and not sheet.case.fluid.has_rheology
    }


def adopted_model(sheet: Sheet) -> str | None:
    fluid = sheet.case.fluid
    return fluid.viscosity_model if viscosities(sheet) and fluid.viscosity is None else None


def viscosity_table(sheet: Sheet) -> None:
    """With its chart, and a caution on a value that is unlikely."""
    slurry, fluid, adopted = system_of(sheet.case).slurry, sheet.case.fluid, adopted_model(sheet)
    mu_m, mu_l, shown = slurry.viscosity, slurry.liquid_viscosity, q(slurry.viscosity, "mPa*s")
    if not viscosities(sheet):
        if fluid.viscosity is not None and not fluid.has_rheology:
            sheet.text(tr("The viscosity given in the case, {viscosity}, is adopted.", viscosity=shown))
        return
    rows: list[tuple[object, ...]] = []
    for name, mu in viscosities(sheet).items():
        in_range = VISCOSITY_MODELS[name].within({"c_v": slurry.cv, "c_w": slurry.cw})
        use = tr("For comparison") if in_range else tr("Outside its range")
        use = tr("Value adopted") if name == adopted else use
        rows.append((MODELS[name], mu, mu and mu / mu_l, use if mu else tr("No value at this concentration")))
    if adopted:
        sheet.derived(tr("Viscosity of the mixture"), shown, VISCOSITY_MODELS[adopted].source)
    else:
        rows.append((GIVEN, mu_m, mu_m / mu_l, tr("Value adopted")))
    columns = [Col(tr("Taken from")), Col(tr("Viscosity"), "mPa*s"), Col(Math(r"\mu_m / \mu_l"), "", 3)]
    sheet.table(tr("Viscosity at the design concentration"), [*columns, Col(tr("Use"))], rows)
    viscosity_chart(sheet)
    too_low = tr(
        "The viscosity adopted is below that of the liquid alone, which solids cannot bring about. Check it and the temperature."
    )
    too_high = tr(
        "The model gives more than {highest}, the top of Codelco's bands, and cannot be trusted there. Give a measured fluid.viscosity.",
        highest=q(highest := codelco_viscosity(0.70), "mPa*s", 3),
    )
    if mu_m < 0.99 * mu_l:
        sheet.note(too_low)
    if adopted and mu_m > 1.001 * highest:
        sheet.note(too_high)


def describe_fit(sheet: Sheet) -> None:
    fluid = sheet.case.fluid
    if fluid.rheogram is not None:
        rates = fluid.rheogram["shear_rate"][fluid.fitted_rows]
        said = tr(
            "A straight line is fitted to {count} points, from {low} to {high}. Its slope is {slope}.",
            count=len(rates),
            low=q(rates.min(), "1/s"),
            high=q(rates.max(), "1/s"),
            slope=q(fluid.rheogram_fit.slope, "mPa*s"),
        )
        sheet.text(said)
    elif fluid.rheology is not None:
        sheet.text(
            tr(
                "Each property is fitted as an exponential of the concentration, by least squares on its logarithm."
            )
        )


def rheology_table(sheet: Sheet) -> None:
    """With its chart."""
    fluid, rows = sheet.case.fluid, list[list[Text]]()
    if fluid.rheogram is not None and fluid.rheogram_fit.at(0.0) < -1e-9 * fluid.rheogram_fit.y_mean:
        sheet.note(
            tr(
                "The intercept is negative, which no yield stress can be, so the line is fitted again through zero. Turbulence or settling in the rheometer can cause this: check the test."
            )
        )
    tau_y, mu_p = fluid.bingham(system_of(sheet.case).slurry.cw)
    shown = {r"\tau_y": q(tau_y, "Pa"), r"\mu_p": q(mu_p, "mPa*s")}
    for (key, title), (symbol, value) in zip(RHEOLOGY.items(), shown.items(), strict=True):
        origin = GIVEN if fluid.given(key) else tr("Least-squares fit to the measurements")
        rows.append([title, Math(symbol), value, origin])
        if not fluid.given(key):
            sheet.derived(title, value, "least-squares")
    sheet.table(tr("Rheology adopted"), PROPERTY_COLUMNS, rows)
    if fluid.viscosity is not None:
        sheet.note(tr("The case also gives fluid.viscosity. It is not used: the rheology takes its place."))
    rheology_chart(sheet)


def low_yield_stress(sheet: Sheet) -> None:
    """Say what follows from a yield stress that is nil or small."""
    slurry = system_of(sheet.case).slurry
    nil = tr("With no yield stress the fluid is Newtonian, and the plastic viscosity is its viscosity.")
    small = tr(
        "The yield stress is under {limit}, where Codelco accepts the methods for a Newtonian slurry. They are kept for deposition in turbulent flow, plates and pumps; friction still counts the yield stress.",
        limit=q(NEARLY_NEWTONIAN, "Pa", 2),
    )
    if not slurry.is_thick:
        sheet.text(small if slurry.is_bingham else nil)
