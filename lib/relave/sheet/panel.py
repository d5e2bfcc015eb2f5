"""The panel that ends a notebook: controls that override keys of the case, and a view that redraws."""

import html
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, Self, TypeVar

from relave.case import Case
from relave.case.choices import CHOICES
from relave.errors import InputError
from relave.text import Text, Voice, listed, sentences, tr


class _Page(Protocol):
    """What a panel needs of a Sheet."""

    case: Case
    voice: Voice
    outputs: list[dict[str, Any]]

    def variant(self, overrides: Any = ()) -> Self: ...

    def note(self, *texts: Text) -> None: ...


S = TypeVar("S", bound=_Page)


@dataclass(frozen=True)
class Slider:
    """Moves the quantity at `key` between `low` and `high`, all SI; with an int `value`, by whole numbers.

    `clears` are keys that cannot be given together with this one.
    """

    key: str
    label: Text
    unit: str
    value: float
    low: float
    high: float
    clears: tuple[str, ...] = ()

    def widget(self, voice: Voice) -> Any:
        import ipywidgets

        label = voice.plain(self.label) + (f" ({voice.label(self.unit)})" if self.unit else "")
        low, high = min(self.low, self.value), max(self.high, self.value)
        if isinstance(self.value, int) and not self.unit:
            return ipywidgets.IntSlider(
                self.value, min=low, max=high, description=label, continuous_update=False
            )
        value, low, high = (float(voice.convert(at, self.unit)) for at in (self.value, low, high))
        step = float(f"{(high - low) / 100 or 1:.1g}")
        return ipywidgets.FloatSlider(
            value,
            min=low,
            max=high,
            step=step,
            description=label,
            readout_format=".5g",
            continuous_update=False,
        )

    def text(self, shown: Any, voice: Voice) -> str:
        return f"{shown:.6g} {voice.unit(self.unit)}".strip()


@dataclass(frozen=True)
class Choice:
    """Picks one of `options` for `key`."""

    key: str
    label: Text
    options: Sequence[str]
    value: str
    clears: tuple[str, ...] = ()

    def widget(self, voice: Voice) -> Any:
        import ipywidgets

        options = [(voice.gettext(CHOICES.get(option, option)), option) for option in self.options]
        return ipywidgets.Dropdown(options=options, value=self.value, description=voice.plain(self.label))

    def text(self, shown: Any, voice: Voice) -> str:
        return str(shown)


class Panel(Generic[S]):
    """Calls `redraw` with a Sheet of the case as the controls have changed it, and shows what that prints."""

    def __init__(self, sheet: S, redraw: Callable[[S], None], controls: Sequence[Slider | Choice]) -> None:
        import ipywidgets

        self.sheet, self.redraw = sheet, redraw
        self.controls = {control.key: control for control in controls}
        self.widgets = {control.key: control.widget(sheet.voice) for control in controls}
        self._start = {key: widget.value for key, widget in self.widgets.items()}
        self._saved: dict[str, str | None] = {}
        self.output = ipywidgets.Output()
        self.button = ipywidgets.Button(
            description=sheet.voice.plain(tr("Save to case")), icon="save", layout={"min_width": "13em"}
        )
        self.button.on_click(lambda _: self.save())
        self.status = ipywidgets.HTML()
        for widget in self.widgets.values():
            widget.style.description_width = "16em"
            widget.layout.width = "42em"
            widget.observe(self._refresh, "value")
        saving = ipywidgets.HBox([self.button, self.status])
        self.box = ipywidgets.VBox([*self.widgets.values(), saving, self.output])
        self._refresh()

    @property
    def changes(self) -> dict[str, str | None]:
        """The keys that the controls have changed, as they would be written in the case."""
        changes: dict[str, str | None] = {}
        for key, widget in self.widgets.items():
            # A control that was saved and then moved back differs from the file.
            if widget.value != self._start[key] or self._saved.get(key):
                changes |= dict.fromkeys(self.controls[key].clears)
                changes[key] = self.controls[key].text(widget.value, self.sheet.voice)
        return changes

    def save(self) -> None:
        """Write the changes into the case file, and say beside the button how that went."""
        from relave.case.editing import save_changes

        origin, voice, changes = self.sheet.case.origin, self.sheet.voice, self.changes
        try:
            removed = save_changes(origin.path, changes)
        except InputError as error:
            said: list[Text] = [tr("Not saved."), *(problem.describe(voice) for problem in error.problems)]
        else:
            self._saved, self.button.disabled = changes, True
            said = [tr("Saved in {file}. Run the notebook again to update its steps.", file=origin.path.name)]
            if removed:
                said.append(tr("Taken out of the case: {values}.", values=listed(removed)))
            if origin.overrides:
                said.append(
                    tr(
                        "The notebook's parameters are not saved, and still override the file: {overrides}.",
                        overrides=listed(origin.overrides),
                    )
                )
        self.status.value = html.escape(voice.plain(sentences(*said)))

    def draw(self) -> list[dict[str, Any]]:
        """The outputs for the present settings. Settings that make no valid case say so."""
        try:
            view = self.sheet.variant(self.changes)
            self.redraw(view)
        except InputError as error:
            view = self.sheet.variant()
            for problem in error.problems:
                view.note(
                    tr("These settings cannot be used. {problem}", problem=problem.describe(view.voice))
                )
        return view.outputs

    def _refresh(self, _: Any = None) -> None:
        self.button.disabled, self.status.value = self.changes == self._saved, ""
        try:
            outputs = self.draw()
        except Exception as error:
            # The old figure must not stay on show beside settings that it does not belong to.
            self.output.outputs = ({"output_type": "stream", "name": "stderr", "text": repr(error)},)
            raise
        self.output.outputs = tuple(
            {"output_type": "display_data", "data": o["data"], "metadata": {}} for o in outputs
        )

    def _ipython_display_(self) -> None:
        from IPython.display import display

        hint = self.sheet.voice.plain(tr("Run the notebook to use this panel."))
        display({**self.box._repr_mimebundle_(), "text/plain": hint}, raw=True)
