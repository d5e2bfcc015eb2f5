"""The chapter's results and conclusions, and its panel."""

from typing import Any

from relave.case.values import CONCENTRATIONS
from relave.chapters.common import rheology_sliders
from relave.chapters.properties.figures import MODELS, rheology_chart, viscosity_chart
from relave.chapters.properties.particles import SIZES, settling_of, sizes_of
from relave.chapters.properties.viscosity import adopted_model, viscosities
from relave.chapters.properties.words import page
from relave.design.system import system_of
from relave.formulas import mixture
from relave.sheet import Choice, Col, Sheet, Slider, q, tr
from relave.sheet.panel import Panel


def conclude(sheet: Sheet, water_per_solids: float | None) -> None:
    page.remaining(sheet)
    system, fluid, median = system_of(sheet.case), sheet.case.fluid, settling_of(sheet).get("d50")
    slurry, flows = system.slurry, system.flows if sheet.case.flow else None
    tau_y, mu_p = fluid.bingham(slurry.cw) if fluid.has_rheology else (None, None)
    as_named = ("liquid_density", "liquid_viscosity", "vapour_pressure", "cw", "cv", "viscosity", *SIZES)
    sheet.record(
        atmospheric_pressure=sheet.case.site.p_atm,
        mixture_density=slurry.density,
        **{name: getattr(slurry, name) for name in as_named},
        yield_stress=tau_y,
        plastic_viscosity=mu_p,
        viscosity_model=adopted_model(sheet),
        viscosities=viscosities(sheet),
        tailings_class=mixture.tailings_class(float(slurry.cw)) if slurry.has_solids else None,
        water_per_solids=water_per_solids,
        flow=flows and vars(flows),
        solids_rate=flows and mixture.solids_rate(flows.design, slurry.cw, slurry.density),
        settling_velocity=median and median.velocity,
        hindered_settling_velocity=median and median.hindered_velocity,
    )

    values = {"cw": q(slurry.cw, "%"), "cv": q(slurry.cv, "%"), "stress": q(tau_y or 0.0, "Pa")}
    values |= {"density": q(slurry.density, "kg/m3", 5), "viscosity": q(slurry.viscosity, "mPa*s")}
    if flows:
        sheet.headline(tr("Design flow"), q(flows.design, "m3/h"))
    if slurry.is_bingham:
        sheet.headline(tr("Density of the mixture"), values["density"])
        sheet.headline(tr("Yield stress"), values["stress"])
        sheet.headline(tr("Plastic viscosity"), values["viscosity"])
        holds = tr("The slurry holds {cw} of solids by weight and {cv} by volume.", **values)
        plastic = tr(
            "The fluid is calculated as a Bingham plastic, with a density of {density}, a yield stress of {stress} and a plastic viscosity of {viscosity}.",
            **values,
        )
        sheet.conclude(holds if slurry.has_solids else None, plastic)
    elif slurry.has_solids:
        sheet.headline(tr("Concentration by weight"), values["cw"])
        sheet.headline(tr("Density of the mixture"), values["density"])
        sheet.headline(tr("Viscosity of the mixture"), values["viscosity"])
        holds = tr(
            "The slurry holds {cw} of solids by weight and {cv} by volume. Its density is {density} and its viscosity {viscosity}.",
            **values,
        )
        taken_as = tr("It is calculated as a Newtonian fluid.")
        if not all(f.passed for f in page.findings(sheet, "newtonian")):
            taken_as = tr(
                "It is calculated as a Newtonian fluid, which at this concentration needs a rheology test to confirm."
            )
        settles: Any = median and tr(
            "The median particle settles at {free} alone and at {hindered} in the slurry.",
            free=q(median.velocity, "mm/s", 3),
            hindered=q(median.hindered_velocity, "mm/s", 3),
        )
        sheet.conclude(holds, taken_as, settles)
    else:
        sheet.headline(tr("Density of the liquid"), values["density"])
        sheet.headline(tr("Viscosity of the liquid"), values["viscosity"])
        sheet.conclude(
            tr(
                "The fluid is a clear liquid with a density of {density} and a viscosity of {viscosity}.",
                **values,
            )
        )


def _redraw(view: Sheet, measured_at: object) -> None:
    mix, fluid = system_of(view.case).slurry, view.case.fluid
    rows = [
        [tr("Atmospheric pressure"), q(view.case.site.p_atm, "kPa")],
        [tr("Vapour pressure"), q(mix.vapour_pressure, "kPa")],
        [tr("Density"), q(mix.density, "kg/m3", 5)],
        [tr("Plastic viscosity") if mix.is_bingham else tr("Viscosity"), q(mix.viscosity, "mPa*s")],
    ]
    if fluid.has_rheology:
        rows.append([tr("Yield stress"), q(mix.yield_stress or 0.0, "Pa")])
        rheology_chart(view)
    elif mix.has_solids:
        viscosity_chart(view)
        if median := settling_of(view).get("d50"):
            rows.append([tr("Hindered settling"), q(median.hindered_velocity, "mm/s")])
    page.remaining(view)
    if model := adopted_model(view):
        view.check_range(mixture.VISCOSITY_MODELS[model], {"c_v": mix.cv, "c_w": mix.cw})
    if fluid.has_rheology and fluid.rheology is None and mix.cw != measured_at:
        view.note(
            tr("The rheology stays as it was measured, though it changes steeply with the concentration.")
        )
    view.table(tr("Properties of the fluid"), [Col(tr("Property")), Col(tr("Value"))], rows)


def panel(sheet: Sheet) -> Panel:
    site, fluid, slurry = sheet.case.site, sheet.case.fluid, system_of(sheet.case).slurry
    given, c_w = ("fluid.viscosity",), float(slurry.cw)
    of_liquid, of_mix = (
        (*given, "fluid.liquid_viscosity", "fluid.vapour_pressure"),
        CONCENTRATIONS[1:] + given,
    )
    controls: list[Slider | Choice] = [
        Slider("site.altitude", tr("Altitude"), "m", site.altitude, 0, 5500, ("site.atmospheric_pressure",)),
        Slider("fluid.temperature", tr("Temperature"), "degC", fluid.temperature, 274.15, 333.15, of_liquid),
    ]
    if fluid.solids:
        controls += [Slider("fluid.solids.cw", tr("Concentration by weight"), "%", c_w, 0.01, 0.75, of_mix)]
    if viscosities(sheet):
        model = fluid.viscosity_model
        controls += [Choice("fluid.viscosity_model", tr("Viscosity model"), list(MODELS), model, given)]
    if fluid.rheogram is not None:
        top = float(fluid.rheogram["shear_rate"].max())
        low, high = fluid.min_shear_rate or 0.0, fluid.max_shear_rate or top
        controls += [Slider("fluid.min_shear_rate", tr("Lowest shear rate fitted"), "1/s", low, 0, top)]
        controls += [
            Slider("fluid.max_shear_rate", tr("Highest shear rate fitted"), "1/s", high, top / 10, top)
        ]
    elif fluid.rheology is None:
        controls += rheology_sliders(slurry)
    if "d50" in settling_of(sheet):
        d_50, *coarser = sizes_of(sheet).values()
        top = coarser[0] if coarser else 4 * d_50
        controls += [Slider("fluid.solids.d50", SIZES["d50"][0], "um", d_50, d_50 / 4, top)]
    return sheet.panel(lambda view: _redraw(view, slurry.cw), *controls)
