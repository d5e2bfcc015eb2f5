"""The text of an EPANET input file. Identifiers are ours; the user's words go only in comments."""

import textwrap
from typing import Any

from relave.memo.formats.inp_losses import WATER_VISCOSITY, Equivalent
from relave.solvers.system import Line, Pipe
from relave.text import Text, Voice, q, tr

_COLUMNS = {
    "JUNCTIONS": "ID Elevation Demand",
    "RESERVOIRS": "ID Head",
    "PIPES": "ID Node1 Node2 Length Diameter Roughness MinorLoss Status",
    "PUMPS": "ID Node1 Node2 Parameters",
    "VALVES": "ID Node1 Node2 Diameter Type Setting MinorLoss",
    "CURVES": "ID Flow Head",
    "OPTIONS": "",
    "TIMES": "",
    "COORDINATES": "Node X Y",
}


class InputFile:
    """Takes SI values, and writes them in CMH or GPM with the units that EPANET pairs with those."""

    def __init__(self, line: Line, voice: Voice) -> None:
        self.voice = voice
        self.notes: list[Text] = []
        self._rows: dict[str, list[str]] = {name: [] for name in _COLUMNS}
        self._places: dict[str, tuple[float, float]] = {}
        self._demands: dict[str, float] = {}
        self._junctions: dict[str, float] = {}
        self._by_c = line.methods.friction == "hazen-williams"
        slurry = line.slurry
        self._add("OPTIONS", "UNITS", "GPM" if voice.units == "us" else "CMH")
        self._add("OPTIONS", "HEADLOSS", "H-W" if self._by_c else "D-W")
        self._add("OPTIONS", "SPECIFIC GRAVITY", slurry.density / 1000)
        self._add("OPTIONS", "VISCOSITY", slurry.viscosity / slurry.density / WATER_VISCOSITY)
        self._add("OPTIONS", "TRIALS", 200)
        self._add("OPTIONS", "ACCURACY", "0.00001")
        self._add("TIMES", "DURATION", 0)

    def _add(self, section: str, *values: Any, comment: Text = None) -> None:
        row = " ".join(f"{v:<14}" if isinstance(v, str) else f"{float(v):<z14.10g}" for v in values)
        remark = f" ;{self._say(comment)[:80]}" if comment else ""
        self._rows[section].append(f" {row}{remark}".rstrip())

    def _say(self, text: Text) -> str:
        words = self.voice.plain(text).split()
        return "".join(letter for letter in " ".join(words) if letter.isprintable())

    def _in(self, value: Any, unit: str) -> float:
        return float(self.voice.convert(value, unit))

    def junction(self, name: str, x: float, elevation: float, head: float) -> str:
        """`head` is what the memorandum's methods give there, for whoever checks the model."""
        self._places[name], self._junctions[name] = (x, elevation), head
        return name

    def demand(self, junction: str, flow: float) -> None:
        self._demands[junction] = flow

    def place(self, node: str) -> tuple[float, float]:
        return self._places[node]

    def reservoir(self, name: str, x: float, head: float, comment: Text = None) -> str:
        self._places[name] = (x, head)
        self._add("RESERVOIRS", name, self._in(head, "m"), comment=comment)
        return name

    def pipe(
        self, name: str, ends: tuple[str, str], pipe: Pipe, made: Equivalent, status: str = "Open"
    ) -> None:
        # Millimetres, or thousandths of a foot.
        roughness = made.roughness if self._by_c else 1000 * self._in(made.roughness, "m")
        sizes = (self._in(made.length, "m"), self._in(pipe.bore, "mm"), roughness, made.minor_loss)
        self._add("PIPES", name, *ends, *sizes, status, comment=pipe.name)

    def loss(self, name: str, ends: tuple[str, str], pipe: Pipe, k: float, comment: Text) -> None:
        self._add("VALVES", name, *ends, self._in(pipe.bore, "mm"), "TCV", k, 0, comment=comment)

    def flow_control(self, name: str, ends: tuple[str, str], pipe: Pipe, flow: float) -> None:
        self._add("VALVES", name, *ends, self._in(pipe.bore, "mm"), "FCV", self._in(flow, "m3/h"), 0)

    def pump(self, name: str, ends: tuple[str, str], curve: list[tuple[float, float]]) -> None:
        self._add("PUMPS", name, *ends, "HEAD", "CURVE")
        for flow, head in curve:
            self._add("CURVES", "CURVE", self._in(flow, "m3/h"), self._in(head, "m"))

    def encoded(self, title: str) -> bytes:
        for name, head in self._junctions.items():
            values = (self._in(self._places[name][1], "m"), self._in(self._demands.get(name, 0.0), "m3/h"))
            expected = tr("Relave: {head}", head=q(head, "m", decimals=3))
            self._add("JUNCTIONS", name, *values, comment=expected)
        for name, place in self._places.items():
            self._add("COORDINATES", name, *(self._in(value, "m") for value in place))
        lines = [f"; {part}" for note in (title, *self.notes) for part in textwrap.wrap(self._say(note), 100)]
        # After a word of ours, no title can open a section.
        lines += ["", "[TITLE]", f"Relave: {self._say(title).replace(';', ',')}"[:79]]
        for section, columns in _COLUMNS.items():
            heading = [";" + " ".join(f"{column:<14}" for column in columns.split()).rstrip()]
            lines += ["", f"[{section}]", *(heading if columns else ()), *self._rows[section]]
        return "\r\n".join([*lines, "", "[END]", ""]).encode()
