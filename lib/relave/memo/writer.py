"""The memorandum's Markdown, with its sections, steps, tables and figures numbered as they come.

A span or a div has one class, which each format's template styles by name.
"""

import datetime
import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from relave.memo.chapter import Picture, Prose
from relave.text import Message, Text, Voice, tr
from relave.text.markdown import pipe_table


@dataclass(frozen=True)
class Document:
    """What every format is made from."""

    title: str
    voice: Voice
    markdown: str
    pictures: dict[str, bytes]
    date: datetime.date | None = None
    notes: tuple[Text, ...] = ()  # for the formats that have no pages
    parts: tuple[str, ...] = ()  # `markdown`, cut where each piece can be converted alone


def span(style: str, markdown: str) -> str:
    return f"[{markdown}]{{.{style}}}"


def div(style: str, *blocks: str) -> str:
    return "\n\n".join([f"::: {style}", *filter(None, blocks), ":::"])


def bullets(items: Sequence[str]) -> str:
    return "\n".join(f"- {item}" for item in items)


class Writer:
    """Each method returns Markdown. Call them in the order of the page."""

    def __init__(self, voice: Voice) -> None:
        self.voice = voice
        self.pictures: dict[str, bytes] = {}
        self.contents: list[str] = []
        self._section = [0, 0]
        self._counts: Counter[str] = Counter()

    def say(self, text: Text) -> str:
        return self.voice.markdown(text)

    @property
    def section(self) -> str:
        """A link to the section being written."""
        return f"[{self._number()}](#{self._anchor()})"

    def heading(self, level: int, markdown: str) -> str:
        if level > 2:
            return f"### {markdown}"
        if level == 1:
            self._section = [self._section[0] + 1, 0]
            self._counts.clear()
        else:
            self._section[1] += 1
        text = f"{span('number', self._number())} {markdown}"
        self.contents.append(f"{'  ' * (level - 1)}- [{text}](#{self._anchor()})")
        return f"{'#' * level} {text} {{#{self._anchor()}}}"

    def step(self, caption: str, source: str, latex: str) -> str:
        number = span("number", f"({self._next('step')})")
        head = f"{number} {span('name', caption)} {span('source', source)}"
        return div("step", head, f"$${' '.join(latex.split())}$$")

    def table(self, caption: str, body: str) -> str:
        label = tr("Table {number}", number=self._next("table"))
        return div("tabular", self._caption(label, caption), body)

    def grid(self, header: Sequence[Text], rows: Sequence[Sequence[str]], align: str = "") -> str:
        """A pipe table of Markdown rows, aligned left unless told."""
        cells = [list(row) for row in rows]
        return pipe_table([self.say(cell) for cell in header], cells, align or "l" * len(header))

    def figure(self, caption: str, picture: Picture) -> str:
        label = tr("Figure {number}", number=self._next("figure"))
        return div("figure", f"![{caption}]({self._keep(picture)})", self._caption(label, caption))

    def logo(self, description: str, picture: Picture) -> str:
        return div("logo", f"![{description}]({self._keep(picture)})")

    def prose(self, prose: Prose) -> str:
        """Fenced, to be read apart from the rest: what it leaves open cannot swallow what follows."""
        text = prose.text
        for link, picture in prose.pictures:
            text = text.replace(f"]({link}", f"]({self._keep(picture)}")
        # With a margin on every line, none can close the fence or a div round it.
        return "\n".join([f"```{prose.syntax}", *(f"|{line}" for line in text.splitlines()), "```"])

    def _caption(self, label: Message, caption: str) -> str:
        return div("caption", f"{span('number', self.say(label))} {caption}")

    def _keep(self, picture: Picture) -> str:
        name = f"picture-{hashlib.sha256(picture.content).hexdigest()[:16]}.{picture.suffix}"
        self.pictures[name] = picture.content
        return name

    def _next(self, kind: str) -> str:
        self._counts[kind] += 1
        return f"{self._section[0]}.{self._counts[kind]}"

    def _number(self) -> str:
        return ".".join(str(part) for part in self._section if part)

    def _anchor(self) -> str:
        return "section-" + self._number().replace(".", "-")
