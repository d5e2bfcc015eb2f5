"""The pipes and their fittings, and what is taken for them from the catalogues."""

from collections.abc import Iterator
from dataclasses import dataclass

from relave.case import catalogue
from relave.case.model.segment import EXPANSION, Segment
from relave.case.references import cite
from relave.chapters.common import head_column, line_system
from relave.chapters.friction.runs import Friction, Run, friction_of
from relave.chapters.friction.words import segments
from relave.formulas import friction, wall
from relave.sheet import Col, Math, Sheet
from relave.solvers.bingham import ASSUMED_CONSTANT, LAMINAR_CONSTANTS
from relave.solvers.system import Fitting
from relave.text import Joined, Text, q, tr


def line_of(sheet: Sheet) -> Friction:
    """Without a line, the chapter ends here."""
    return friction_of(line_system(sheet))


def _looked_up(line: Friction) -> dict[tuple[str, float, str, str], list[int]]:
    """The segments that share each key, value, unit and source that the case does not give."""
    found: dict[tuple[str, float, str, str], list[int]] = {}
    for pipe in line.segments:
        given, by_c, basis = pipe.segment, line.by_hazen_williams, pipe.rating_basis
        size = "steel-schedules" if given.schedule else "pipe-sizes"
        rated_by = wall.steel_stress.source
        if basis == "class" and given.known_material:
            rated_by = given.known_material.rating_source or friction.polyethylene_rating.source
        for key, unit, source, taken in (
            ("outside_diameter", "mm", size, given.nps),
            ("wall", "mm", size if given.schedule else "definition", given.schedule or given.sdr),
            ("roughness", "mm", catalogue.ROUGHNESS_SOURCE, not by_c and given.roughness is None),
            ("hazen_williams_c", "", "practice", by_c and given.hazen_williams_c is None),
            ("rating", "kPa", rated_by, basis in ("class", "grade")),
        ):
            if taken:
                found.setdefault((key, getattr(pipe, key), unit, source), []).append(pipe.index)
    return found


def pipes_table(sheet: Sheet) -> None:
    line = friction_of(sheet.case)
    columns = [
        Col(tr("Segment"), of=lambda p: Joined((str(p.number), p.name), " – ") if p.name else str(p.number)),
        Col(tr("Material"), of=lambda p: known.title if (known := p.segment.known_material) else p.material),
        head_column(tr("Length"), "length"),
        Col(tr("Outside diameter"), "mm", decimals=1, of="outside_diameter"),
        Col(tr("Wall"), "mm", decimals=2, of="wall"),
        Col(tr("Inside diameter"), "mm", decimals=1, of="bore"),
        Col(tr("Hazen–Williams $C$"), "", 3, of="hazen_williams_c") if line.by_hazen_williams else None,
        None if line.by_hazen_williams else Col(tr("Roughness"), "mm", 2, of="roughness"),
        Col(tr("Pressure rating"), "kPa", of="rating"),
    ]
    sheet.table(tr("Pipe in each segment"), columns, line.segments)
    for (key, value, unit, source), group in _looked_up(line).items():
        sheet.derived(
            line.run(group).about(tr(Segment.model_fields[key].title or key)), q(value, unit), source
        )


def ratings_to_work(sheet: Sheet) -> list[Run]:
    """The worked pipes whose rating is not the case's, those of one rating together."""
    line = friction_of(sheet.case)
    groups = (group for (key, *_), group in _looked_up(line).items() if key == "rating")
    return [line.run(group) for group in groups if any(group[0] in run.indices for run in line.worked)]


def pipe_notes(sheet: Sheet) -> None:
    line = friction_of(sheet.case)
    if lesser := [p.index for p in line.segments if p.segment.rating and p.rating_basis == "grade"]:
        said = tr("The wall holds less than the rating given, and governs ({place}).", place=segments(lesser))
        sheet.note(said)
    if usual := sorted(
        i for (key, *_), group in _looked_up(line).items() if key == "roughness" for i in group
    ):
        sheet.text(tr("The roughness is the catalogue's for the material ({place}).", place=segments(usual)))
    unknown = (p for p in line.segments if not (p.segment.known_material or p.segment.temperature_factor))
    for name in dict.fromkeys(pipe.material for pipe in unknown if pipe.material):
        said = tr(
            'The material "{name}" is not in the catalogue, so its rating is not derated for temperature. If it is a plastic, give its temperature factor.',
            name=name,
        )
        sheet.note(said)


@dataclass(frozen=True, kw_only=True)
class LaidFitting(Fitting):
    """At the design flow: the `coefficient` of one, and the `loss` of all its count."""

    pipe: Run
    coefficient: float
    loss: float

    @property
    def source(self) -> str:
        if self.kind == EXPANSION:
            return friction.sudden_expansion.source
        return "case" if not self.kind else catalogue.K_SOURCE if self.le_d is None else catalogue.LE_D_SOURCE

    @property
    def label(self) -> Text:
        return kind.title if self.kind and (kind := catalogue.fitting(self.name)) else self.name or None

    @property
    def title(self) -> Text:
        return tr("Loss coefficient of an equivalent length: {name}", name=self.name) if self.name else None


def _fittings(sheet: Sheet) -> Iterator[LaidFitting]:
    for pipe in friction_of(sheet.case).segments:
        each = zip(pipe.fittings, pipe.duty.fitting_coefficients, pipe.duty.fitting_losses, strict=True)
        yield from (
            LaidFitting(**vars(f), pipe=pipe, coefficient=float(k), loss=float(h)) for f, k, h in each
        )


def first_by_length(sheet: Sheet) -> LaidFitting | None:
    return next((fitting for fitting in _fittings(sheet) if fitting.le_d is not None), None)


def first_expansion(sheet: Sheet) -> LaidFitting | None:
    return next((fitting for fitting in _fittings(sheet) if fitting.kind == EXPANSION), None)


def first_by_two_k(sheet: Sheet) -> LaidFitting | None:
    """With a yield stress, the first fitting that has a K, introduced on the page."""
    by_k = [fitting for fitting in _fittings(sheet) if fitting.k is not None]
    if not (by_k and friction_of(sheet.case).slurry.is_bingham):
        return None
    method = tr(
        "Fittings lose more in laminar flow. Each $K$ gains the laminar term of the two-K method, on the Reynolds number of the Newtonian fluid that has the same laminar friction. The first is worked here."
    )
    assumed = tr(
        "A fitting that Hooper does not list, or whose $K$ the case gives, is assumed to have the $K_1$ of a bend, {constant}.",
        constant=q(ASSUMED_CONSTANT, decimals=0),
    )
    sheet.text(method, assumed if any(fitting.kind not in LAMINAR_CONSTANTS for fitting in by_k) else None)
    return by_k[0]


def fittings_table(sheet: Sheet) -> None:
    columns = [
        Col(tr("Segment"), of=lambda f: str(f.pipe.number)),
        Col(tr("Fitting"), of="label"),
        Col(tr("Count"), of="count"),
        Col(Math("L_e/D"), "", 3, of="le_d"),
        Col(tr("$K$, each"), "", of="coefficient"),
        Col(tr("Coefficient from"), of=lambda f: cite(f.source).text),
        head_column(tr("Chainage"), "chainage", 1),
        head_column(tr("Loss"), "loss", 3),
    ]
    if fittings := list(_fittings(sheet)):
        sheet.table(tr("Fittings at the design flow"), columns, fittings, [f.source for f in fittings])


def exit_note(sheet: Sheet) -> None:
    last = friction_of(sheet.case).segments[-1]
    twice = tr(
        "The grade line already gives up the velocity head at the outlet, {head}. The exit fitting of the last segment counts it a second time; remove it unless that is meant.",
        head=q(last.duty.velocity_head, "m", 3),
    )
    if any((kind := catalogue.fitting(f.name)) and kind.key == "exit" for f in last.fittings):
        sheet.note(twice)
