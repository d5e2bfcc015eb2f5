"""The case: every key that a case file may hold."""

from typing import Any, Literal, Self

from pydantic import PrivateAttr, ValidationInfo, field_validator, model_validator

from relave.case.criteria import Criteria, CriteriaSection, resolve
from relave.case.fields import Section, key
from relave.case.model.barge import Barge
from relave.case.model.boxes import Box
from relave.case.model.branches import Branch
from relave.case.model.cover import Document
from relave.case.model.economics import Economics
from relave.case.model.fluid import Flow, Fluid, Site
from relave.case.model.launders import Reach
from relave.case.model.line import LineSection, Outlet, Source
from relave.case.model.measurements import Measurement
from relave.case.model.operability import Operability, Scenario, listed_scenarios
from relave.case.model.pump import Pump
from relave.case.model.selection import Selection
from relave.case.model.stations import Stations
from relave.case.model.transients import Transients
from relave.case.model.uncertainty import Uncertainty
from relave.case.model.wall import Wall
from relave.case.origin import Origin
from relave.errors import Invalid
from relave.text import N_, tr

FORMAT = 1


class Case(Section):
    """A validated case, in SI. `limits` holds the criteria in force and `origin` the files it came from."""

    format: Literal[1] = key(N_("Format of the file"))
    title: str = key(N_("Title"))
    document: Document = key(N_("Document"), Document)
    criteria: CriteriaSection = key(N_("Criteria"), CriteriaSection)
    site: Site = key(N_("Site"), Site)
    fluid: Fluid = key(N_("Fluid"), Fluid)
    flow: Flow | None = key(N_("Flow"), None)
    source: Source | None = key(N_("Source"), None)
    pump: Pump | None = key(N_("Pump"), None)
    line: LineSection | None = key(N_("Line"), None)
    outlet: Outlet = key(N_("Outlet"), Outlet)
    stations: Stations = key(N_("Dissipation stations"), Stations)
    branches: list[Branch] = key(N_("Branches"), list)
    barge: Barge | None = key(N_("Barge"), None)
    selection: Selection | None = key(N_("Selection of pump and pipe"), None)
    measurements: list[Measurement] = key(N_("Measurements"), list)
    economics: Economics | None = key(N_("Economics"), None)
    transients: Transients | None = key(N_("Transients"), None)
    wall: Wall | None = key(N_("Pipe wall"), None)
    launders: list[Reach] = key(N_("Launders"), list)
    boxes: list[Box] = key(N_("Boxes"), list)
    operability: Operability | None = key(N_("Operability"), None)
    scenarios: list[Scenario] = key(N_("Scenarios"), list)
    uncertainty: Uncertainty | None = key(N_("Uncertainty"), None)

    _origin: Origin = PrivateAttr()
    _limits: Criteria = PrivateAttr()

    @property
    def origin(self) -> Origin:
        return self._origin

    @property
    def limits(self) -> Criteria:
        return self._limits

    @field_validator("format", mode="before")
    @classmethod
    def _known_format(cls, raw: Any) -> int:
        if str(raw) != str(FORMAT):
            message = tr(
                'This version reads format 1, not "{text}". Write "format: 1", or update Relave.',
                text=str(raw),
            )
            raise Invalid(message)
        return FORMAT

    @field_validator("scenarios", mode="before")
    @classmethod
    def _named(cls, raw: Any, info: ValidationInfo) -> Any:
        assert isinstance(info.context, Origin)
        return listed_scenarios(raw, info.context)

    @model_validator(mode="after")
    def _whole(self, info: ValidationInfo) -> Self:
        assert isinstance(info.context, Origin), "a case is made by load_case"
        self._origin = info.context
        try:
            self._limits = resolve(self.criteria, self.fluid.kind, self.origin)
        except Invalid as error:
            raise Invalid(error.message, "criteria", "set") from None
        return self
