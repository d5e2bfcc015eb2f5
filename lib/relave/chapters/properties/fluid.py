"""The site, the liquid, the mixture and its flows."""

from types import SimpleNamespace

from relave.case.values import CONCENTRATIONS
from relave.design.system import System, system_of
from relave.formulas import mixture
from relave.sheet import Col, Math, Sheet, q, tr
from relave.text import Text

A_FLUID = """
flow: 70 m3/h
fluid:
  temperature: 10 degC
  solids: {density: 2700 kg/m3, cw: 30 %, d50: 75 um}
"""
GIVEN = tr("This case")
PROPERTY_COLUMNS = [Col(tr("Property")), Col(tr("Symbol")), Col(tr("Value")), Col(tr("Taken from"))]
_CLASSES = {
    "slurry": tr("conventional slurry"),
    "thickened": tr("thickened tailings"),
    "paste": tr("paste"),
    "filtered": tr("filtered tailings"),
}
_FLOWS = {
    "min": (tr("Lowest flow"), r"Q_{\min}"),
    "design": (tr("Design flow"), "Q"),
    "max": (tr("Highest flow"), r"Q_{\max}"),
}


def by_weight(cw: str | None) -> dict[str, str]:
    """The inputs that put this concentration in place of the case's, in whichever form that is given."""
    return {} if cw is None else dict.fromkeys(CONCENTRATIONS[1:], "") | {"fluid.solids.cw": cw}


def fluid_system(sheet: Sheet) -> System:
    """The system of the sheet's case. With neither a fluid nor a flow, the chapter ends here."""
    sheet.require(
        sheet.case.given("fluid", "flow"), tr("This case gives neither a fluid nor a flow."), A_FLUID
    )
    return system_of(sheet.case)


def site_notes(sheet: Sheet) -> None:
    if sheet.case.site.atmospheric_pressure is None:
        sheet.derived(tr("Atmospheric pressure"), q(sheet.case.site.p_atm, "kPa"), "standard-atmosphere")
    if not sheet.case.site.given("altitude", "atmospheric_pressure"):
        sheet.note(
            tr(
                "The site is taken at sea level. If it is higher, give site.altitude: the margins against cavitation are smaller there."
            )
        )


def liquid_table(sheet: Sheet) -> None:
    site, fluid = sheet.case.site, sheet.case.fluid
    origin = GIVEN if site.given("atmospheric_pressure") else tr("U.S. Standard Atmosphere, 1976")
    rows: list[list[Text]] = [
        [tr("Atmospheric pressure"), Math(r"p_{\mathrm{atm}}"), q(site.p_atm, "kPa"), origin]
    ]
    for key, title, symbol, value in (
        ("liquid_density", tr("Density of the liquid"), r"\rho_l", q(fluid.rho_l, "kg/m3")),
        ("liquid_viscosity", tr("Viscosity of the liquid"), r"\mu_l", q(fluid.mu_l, "mPa*s")),
        ("vapour_pressure", tr("Vapour pressure"), "p_v", q(fluid.p_v, "kPa")),
    ):
        rows.append([title, Math(symbol), value, GIVEN if fluid.given(key) else "IAPWS"])
        if not fluid.given(key):
            sheet.derived(title, value, "iapws")
    at = q(fluid.temperature, "degC", decimals=1)
    sheet.table(tr("The site, and the liquid at {temperature}", temperature=at), PROPERTY_COLUMNS, rows)
    if not system_of(sheet.case).slurry.has_solids:
        sheet.text(tr("The fluid carries no solids, and is calculated as a clear liquid."))


def tailings_class(sheet: Sheet) -> None:
    """Say which class the mixture is nearest, and list in the design basis what the case left out."""
    slurry, given = system_of(sheet.case).slurry, sheet.case.fluid.concentration_keys()
    for key, title, value in (
        ("fluid.solids.cw", tr("Concentration by weight"), q(slurry.cw, "%")),
        ("fluid.density", tr("Density of the mixture"), q(slurry.density, "kg/m3", 5)),
        ("fluid.solids.cv", tr("Concentration by volume"), q(slurry.cv, "%")),
    ):
        if key not in given:
            sheet.derived(title, value)
    name = _CLASSES[mixture.tailings_class(float(slurry.cw))]
    sheet.derived(tr("Nearest class of tailings"), name, "castaneda")
    typical = tr(
        "By weight, a conventional slurry holds about {slurry} of solids, thickened tailings {thickened}, paste {paste} and filtered tailings {filtered} (Castañeda, 2022).",
        **{key: q(share, "%", 2) for key, share in mixture.TYPICAL_CW.items()},
    )
    sheet.text(typical, tr("At {cw}, the nearest class is: {name}.", cw=q(slurry.cw, "%"), name=name))


def given_flows(sheet: Sheet) -> list[SimpleNamespace]:
    """Each flow of the case, as a `volume` and as dry `solids`. It is given as one or, `by_mass`, the other."""
    system, found = system_of(sheet.case), []
    for name, (title, symbol) in _FLOWS.items():
        if rate := getattr(sheet.case.flow, name, None):
            volume = getattr(system.flows, name)
            solids = mixture.solids_rate(volume, system.slurry.cw, system.slurry.density)
            amounts = {"volume": volume, "solids": solids, "by_mass": rate.is_mass}
            found.append(SimpleNamespace(name=name, title=title, symbol=symbol, **amounts))
    return found


def flows_table(sheet: Sheet, water_per_solids: float | None) -> None:
    flows, slurry, solids = given_flows(sheet), system_of(sheet.case).slurry, sheet.case.fluid.solids
    for flow in flows:
        if flow.by_mass:
            sheet.derived(flow.title, q(flow.volume, "m3/h"))
        elif flow.name == "design" and flow.solids and solids and solids.rate is None:
            sheet.derived(tr("Dry solids rate"), q(flow.solids, "t/h"))
    columns = [Col(tr("Condition"), of="title"), Col(tr("Flow"), "m3/h", of="volume")]
    if slurry.has_solids:
        columns += [Col(tr("Dry solids"), unit, of="solids") for unit in ("t/h", "t/d")]
        columns.append(Col(tr("Water"), "m3/h", of=lambda flow: flow.solids * water_per_solids))
    if len(flows) == 1 and not slurry.has_solids:
        sheet.text(tr("The design flow is {flow}.", flow=q(flows[0].volume, "m3/h")))
    elif flows:
        sheet.table(tr("Flows"), columns, flows)
