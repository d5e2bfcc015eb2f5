"""The Sheet: everything that a chapter prints or records goes through it."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, Self

import numpy as np

from relave import editions, record
from relave.case import Case, load_case
from relave.case.criteria import Criteria, Limit
from relave.case.load import Overrides, as_texts, shared_case
from relave.case.references import cite
from relave.errors import InputError, Problem
from relave.formulas.core import Formula
from relave.record import Record
from relave.sheet import ending
from relave.sheet.check import Check, holds
from relave.sheet.panel import Choice, Panel, Slider
from relave.sheet.plot import Axis, Plot
from relave.sheet.step import excursion_text, range_text, si_unit, work_out
from relave.sheet.table import Col, table_cells, table_markdown
from relave.text import LANGUAGES, Joined, Text, Voice, q, sentences, tr
from relave.units import label

_MARKS = {"pass": "✓", "warn": "⚠", "fail": "✗", "not_checked": "?"}


def open_sheet(
    chapter: str,
    case: str | Path | Case,
    overrides: Overrides = (),
    lang: str = "en",
    units: str = "si",
    inputs: Mapping[str, Any] | None = None,
    edition: int = 1,
) -> "Sheet":
    """Start a chapter. `inputs` maps keys of the case to new values; None leaves a key as it is.

    `edition` is that of the notebooks that this one was written with, and so the keys that it can know.
    """
    ending.resume()
    for name, value, choices in (("lang", lang, LANGUAGES), ("units", units, ("si", "us"))):
        if value not in choices:
            message = tr(
                '"{text}" is not a choice here. Write one of: {names}.', text=value, names=", ".join(choices)
            )
            raise InputError(Problem(message, key=name))
    changed = {key: value for key, value in (inputs or {}).items() if value is not None}
    try:
        loaded = shared_case(case, as_texts(overrides) + as_texts(changed))
        editions.require_known(loaded, edition, chapter)
    except InputError as error:
        raise InputError(*error.problems, lang=lang) from None
    sheet = Sheet(loaded, Voice(lang, units), live=True)
    notice = sheet._say(editions.notice(chapter, edition))
    sheet._show(notice, {"kind": "open", "chapter": chapter, "edition": edition, "inputs": as_texts(changed)})
    return sheet


class Sheet:
    """A chapter's page. Text is made with `tr` and `q`; a bare string prints as typed.

    A `live` sheet displays in the notebook; any other keeps what it prints in `outputs`.
    """

    def __init__(self, case: Case, voice: Voice | None = None, live: bool = False) -> None:
        self.case = case
        self.voice = voice or Voice()
        self.live = live
        self.outputs: list[dict[str, Any]] = []
        self.checks: list[Check] = []

    @property
    def criteria(self) -> Criteria:
        return self.case.limits

    def variant(self, overrides: Overrides = ()) -> Self:
        """A sheet that displays nothing, on the same case with `overrides`."""
        return type(self)(load_case(self.case, overrides) if overrides else self.case, self.voice)

    def _show(self, markdown: str, entry: Record, **data: str) -> None:
        output = {
            "data": data or {"text/markdown": markdown.replace("\\$", record.DOLLAR)},
            "metadata": {record.KEY: entry},
        }
        if not self.live:
            self.outputs.append(output)
            return
        from IPython.display import publish_display_data

        publish_display_data(output["data"], output["metadata"])

    def _say(self, *texts: Text) -> str:
        return self.voice.markdown(sentences(*texts))

    def require(self, needed: object, reason: Text, add: str = "") -> None:
        """Unless `needed` is true, leave the chapter out of the memorandum and end the notebook.

        `add` is an example of the lines that would bring the chapter in.
        """
        if needed:
            return
        said = f"*{self._say(reason)}*"
        if add:
            how = tr(
                "For this chapter, put lines like these in the case, with your own values, and run again:"
            )
            said += f"\n\n{self._say(how)}\n\n```yaml\n{add.strip()}\n```"
        self._show(said, {"kind": "left_out"})
        ending.end(f"*{self._say(tr('Nothing to calculate for this case.'))}*")

    def text(self, *texts: Text) -> None:
        """A paragraph of these sentences."""
        self._show(self._say(*texts), {"kind": "text"})

    def heading(self, text: Text) -> None:
        self._show(f"### {self._say(text)}", {"kind": "heading", "caption": self._say(text)})

    def note(self, *texts: Text) -> None:
        """A caution, set apart: an assumption, or a limit of the method."""
        self._show(f"> {self._say(*texts)}", {"kind": "note", "caption": self._say(*texts)})

    def step(
        self,
        formula: Formula,
        title: Text = None,
        /,
        *,
        symbol: str | None = None,
        unit: str | None = None,
        digits: int = 4,
        decimals: int | None = None,
        adopted: bool = True,
        checks_use: float | None = None,
        **known: Any,
    ) -> float:
        """Show a formula at these SI arguments and return its result.

        Use outside its range is a warning among the checks or, if it is shown only for comparison
        and not `adopted`, a line under the step. `checks_use` is the value that the checks and tables
        take for this result: if an edited step no longer gives it, that is a warning too.
        """
        if wrong := sorted(set(known) ^ {*formula.arguments, *formula.valid}):
            raise TypeError(f"{formula.name}: missing or unknown arguments {wrong}")
        step = work_out(
            formula, known, self.voice, symbol=symbol, unit=unit, digits=digits, decimals=decimals
        )
        title = tr(formula.title) if title is None else title
        citation = cite(formula.source)
        ranges = Joined(tuple(range_text(formula, name) for name in formula.valid), ", ")
        source = (
            tr("{source}. Range: {ranges}", source=citation.text, ranges=ranges)
            if formula.valid
            else citation.text
        )
        symbols = [[s.latex, self._say(tr(s.meaning)), label(si_unit(s.unit))] for s in step.symbols]
        if symbol:
            symbols[-1][1] = self._say(title)
        entry: Record = {
            "kind": "step",
            "caption": self._say(title),
            "source": self._say(source),
            "latex": step.latex,
        }
        entry |= {"symbols": symbols, "references": list(citation.works)}
        self._show(f"**{entry['caption']}** — {entry['source']}\n\n$${step.latex}$$", entry)
        if adopted:
            self.check_range(formula, known, title)
        elif found := formula.excursions(known):
            self.text(tr("**Out of range.**"), *(excursion_text(formula, excursion) for excursion in found))
        if checks_use is not None and not math.isclose(step.value, checks_use, rel_tol=1e-6, abs_tol=1e-9):
            shown = formula.unit if unit is None else unit
            reason = tr(
                "The step gives {value}, but the checks and tables use {used}.",
                value=q(step.value, shown, 6),
                used=q(checks_use, shown, 6),
            )
            remedy = tr(
                "Undo the edit to this step, and make the change in the case so that it reaches them."
            )
            rule = self.rule(tr("The step agrees with the checks"), None, source="definition", miss="warn")
            self.verdict("edited_step", False, rule, where=title, reason=reason, remedy=remedy)
        return step.value

    def check_range(self, formula: Formula, known: Mapping[str, Any], where: Text = None) -> None:
        """Warn if a formula that a solver used, perhaps on arrays, was outside its range."""
        if found := formula.excursions(known):
            reason = sentences(*(excursion_text(formula, excursion) for excursion in found))
            remedy = tr("Confirm the result by test or by a method that covers this case.")
            where = tr(formula.title) if where is None else where
            self.report(
                Check(
                    "range",
                    tr("Formula within its range"),
                    "warn",
                    where,
                    source=formula.source,
                    reason=reason,
                    remedy=remedy,
                )
            )

    def check(
        self,
        id: str,
        value: Any,
        *,
        at_least: Limit | None = None,
        at_most: Limit | None = None,
        unit: str | None = None,
        title: Text = None,
        where: Text = None,
        reason: Text = None,
        remedy: Text = None,
    ) -> Check:
        """Compare an SI value with one limit of the criteria. `reason` and `remedy` print only on a miss."""
        rule = at_least or at_most
        if rule is None or (at_least and at_most):
            raise TypeError("give one of at_least and at_most")
        value, limit = float(value), float(rule.value)
        passed = holds(value, limit, at_least is not None)
        reason, remedy = (None, None) if passed else (reason, remedy)
        unit = rule.unit if unit is None else unit
        title = rule.title if title is None else title
        status: record.Status = "pass" if passed else rule.miss
        return self.report(
            Check(id, title, status, where, value, limit, bool(at_least), unit, rule.source, reason, remedy)
        )

    def rule(
        self,
        title: Text,
        value: float | None,
        *,
        unit: str = "",
        source: str,
        miss: Literal["fail", "warn"] = "fail",
    ) -> Limit:
        """A limit of your own, in SI, for a check that the criteria do not hold."""
        return Limit("", title, unit, value, source, miss)

    def verdict(
        self,
        id: str,
        passed: object,
        rule: Limit,
        *,
        title: Text = None,
        where: Text = None,
        reason: Text = None,
        remedy: Text = None,
    ) -> Check:
        """A check that has no number to compare."""
        reason, remedy = (None, None) if passed else (reason, remedy)
        title = rule.title if title is None else title
        return self.report(
            Check(
                id,
                title,
                "pass" if passed else rule.miss,
                where,
                source=rule.source,
                reason=reason,
                remedy=remedy,
            )
        )

    def not_checked(
        self,
        id: str,
        rule: Limit,
        missing: str | None,
        *,
        title: Text = None,
        where: Text = None,
        reason: Text = None,
        remedy: Text = None,
    ) -> Check:
        """A check that cannot be made without the key `missing`."""
        remedy = tr("Give {key} in the case.", key=missing) if remedy is None else remedy
        title = rule.title if title is None else title
        return self.report(
            Check(
                id,
                title,
                "not_checked",
                where,
                source=rule.source,
                reason=reason,
                remedy=remedy,
                missing=missing,
            )
        )

    def report(self, check: Check) -> Check:
        """Print a check whose verdict is already known."""
        self.checks.append(check)
        shown = check.record(self.voice)
        place = f" ({shown['where']})" if shown["where"] else ""
        numbers = (
            f": {shown['value']}, {self._say(tr('required'))} {shown['limit']}" if shown["value"] else ""
        )
        line = f"{_MARKS[check.status]} **{self._say(check.verdict)}** — {shown['title']}{place}{numbers}."
        entry: Record = {"kind": "check", "check": shown, "references": list(cite(check.source).works)}
        self._show(" ".join(filter(None, (line, shown["reason"], shown["remedy"]))), entry)
        return check

    def table(
        self,
        caption: Text,
        columns: Sequence[Col | None],
        rows: Iterable[Any],
        sources: Iterable[str] = (),
        *,
        worksheet: bool = False,
    ) -> None:
        """A table. A cell is an SI number in its column's unit, Text, or None for a dash.

        A row is its cells, or an item that each column reads with its `of`; a column that is None is left
        out. With `worksheet`, the table is also a sheet of memorandum.xlsx.
        """
        kept = [column for column in columns if column]
        by_item = any(column.of for column in kept)
        rows = [[column.read(row) for column in kept] if by_item else list(row) for row in rows]
        body = table_markdown(kept, rows, self.voice)
        works = sorted({work for source in sources for work in cite(source).works})
        entry: Record = {"kind": "table", "caption": self._say(caption), "body": body, "references": works}
        if worksheet:
            entry["cells"] = table_cells(kept, rows, self.voice)
        self._show(f"**{entry['caption']}**\n\n{body}", entry)

    def plot(self, x: Axis, *ys: Axis, height: float = 3.0, drawing: bool = False) -> Plot:
        """Axes to draw on in SI; `figure` shows them."""
        return Plot(self.voice, x, *ys, height=height, drawing=drawing)

    def figure(self, plot: Plot, caption: Text, main: bool = False) -> None:
        """Show a plot. The first `main` figure of the memorandum also stands in its summary."""
        self._show(
            "",
            {"kind": "figure", "caption": self._say(caption), "main": main},
            **{"image/svg+xml": plot.svg()},
        )

    def record(self, **results: Any) -> None:
        """Add SI values, and lists and dicts of them, to this chapter in results.json."""
        self._show("", {"kind": "results", "results": _as_json(results)})

    def headline(self, label: Text, value: Text) -> None:
        """A main result, for the first page."""
        self._show("", {"kind": "headline", "caption": self._say(label), "body": self._say(value)})

    def derived(self, label: Text, value: Text, source: str = "definition") -> None:
        """An input that the case left to be worked out or looked up, for the design basis."""
        citation = cite(source)
        entry: Record = {"kind": "derived", "caption": self._say(label), "body": self._say(value)}
        self._show("", entry | {"source": self._say(citation.text), "references": list(citation.works)})

    def conclude(self, *texts: Text) -> None:
        """A paragraph for the conclusions."""
        self._show(self._say(*texts), {"kind": "conclusion", "body": self._say(*texts)})

    def panel(self, redraw: Callable[["Sheet"], None], *controls: Slider | Choice | None) -> "Panel[Sheet]":
        """Controls, and under them what `redraw` prints on a sheet of the case as they change it."""
        return Panel(self, redraw, [control for control in controls if control])


def _as_json(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {str(key): _as_json(item) for key, item in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return _as_json(value.tolist())
    if isinstance(value, list | tuple):
        return [_as_json(item) for item in value]
    if isinstance(value, float):
        if not math.isfinite(value):
            raise ArithmeticError(f"{value} is no result; record None for a value that does not exist")
        return float(f"{value:.12g}")
    return value
