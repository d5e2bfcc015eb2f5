"""The memorandum, put together from its parts."""

from collections.abc import Sequence

from relave.case import Case
from relave.memo import back, front
from relave.memo.body import write_body
from relave.memo.chapter import Chapter
from relave.memo.writer import Document, Writer, div
from relave.text import Voice, listed, tr


def compose(
    case: Case, chapters: Sequence[Chapter], voice: Voice, *, not_run: Sequence[str], own_notebooks: bool
) -> Document:
    """`not_run` are the keys of the chapters that the user chose to skip."""
    writer = Writer(voice)
    basis = list(front.design_basis(writer, case, chapters))
    body = write_body(writer, chapters)
    closing = [
        *back.conclusions(writer, chapters, body, not_run),
        *back.nomenclature(writer, chapters),
        *back.references(writer, chapters),
        *back.reproduction(writer, case, chapters if own_notebooks else ()),
    ]
    if old := [chapter.notebook.path.name for chapter in chapters if chapter.notebook.is_old]:
        message = tr("These notebooks are old copies, from an earlier Relave: {files}.", files=listed(old))
        closing.append(writer.say(message))
    summary = list(front.summary(writer, chapters, body, not_run))
    summary.append(div("contents", div("kind", writer.say(tr("Contents"))), "\n".join(writer.contents)))
    opening = [[front.running(writer, case), front.cover(writer, case)], summary, [div("new-page", *basis)]]
    parts = tuple("\n\n".join(blocks) + "\n" for blocks in (*opening, *body.chapters, closing))
    title, notes = voice.plain(case.title), (front.partial(not_run),) if not_run else ()
    return Document(title, voice, "\n".join(parts), writer.pictures, case.document.date, notes, parts)
