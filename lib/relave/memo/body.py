"""The chapters of the calculation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from relave.memo import checks
from relave.memo.chapter import Chapter, Heading, Item, Prose, Shown
from relave.memo.writer import Writer, div
from relave.record import CheckRecord
from relave.text import tr

_IN_THE_CHAPTER = {"note", "step", "table", "figure", "check"}


@dataclass
class Body:
    """The chapters' Markdown, and what other pages repeat from it with a link to its section."""

    chapters: list[list[str]] = field(default_factory=list)
    checks: list[tuple[CheckRecord, str]] = field(default_factory=list)
    cautions: dict[str, str] = field(default_factory=dict)
    main_figures: list[str] = field(default_factory=list)


def write_body(writer: Writer, chapters: Sequence[Chapter]) -> Body:
    body = Body()
    for chapter in chapters:
        body.chapters.append([writer.heading(1, chapter.title), *_blocks(writer, _printed(chapter), body)])
    return body


def _kind(item: Item) -> str:
    return item.record["kind"] if isinstance(item, Shown) else ""


def _printed(chapter: Chapter) -> list[Item]:
    """The items that stand in the chapter itself, less any heading with nothing under it."""
    kept: list[Item] = []
    for item in reversed(chapter.items):
        if isinstance(item, Heading):
            if kept and not (isinstance(kept[-1], Heading) and kept[-1].level <= item.level):
                kept.append(item)
        elif isinstance(item, Prose) or _kind(item) in _IN_THE_CHAPTER:
            kept.append(item)
    return kept[::-1]


def _blocks(writer: Writer, items: Sequence[Item], body: Body) -> Iterator[str]:
    for are_checks, run in groupby(items, lambda item: _kind(item) == "check"):
        if are_checks:
            made = [item.record["check"] for item in run if isinstance(item, Shown)]
            body.checks += [(check, writer.section) for check in made]
            yield writer.table(writer.say(tr("Checks")), checks.chapter_table(writer, made))
            continue
        for item in run:
            if isinstance(item, Heading):
                yield writer.heading(max(item.level, 2), item.text)
            elif isinstance(item, Prose):
                yield writer.prose(item)
            elif _kind(item) == "note":
                body.cautions.setdefault(item.record["caption"], writer.section)
                yield div("note", f"**{writer.say(tr('Caution.'))}** {item.record['caption']}")
            else:
                yield _numbered(writer, item, body)


def _numbered(writer: Writer, item: Shown, body: Body) -> str:
    record = item.record
    if item.picture:
        figure = writer.figure(record["caption"], item.picture)
        if record.get("main"):
            body.main_figures.append(figure)
        return figure
    if record["kind"] == "step":
        return writer.step(record["caption"], record.get("source", ""), record["latex"])
    return writer.table(record["caption"], record["body"])
