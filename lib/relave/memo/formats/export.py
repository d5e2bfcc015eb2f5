"""The deliverables that were asked for. A writer that is slow to import is imported only then."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TYPE_CHECKING

from relave.errors import InputError, Problem
from relave.memo.chapter import Chapter
from relave.memo.formats import html, pdf
from relave.memo.formats.pandoc import Export
from relave.memo.writer import Document
from relave.text import tr

if TYPE_CHECKING:
    from relave.case import Case

FORMATS = ("html", "pdf", "docx", "xlsx", "inp")


def require_possible(case: "Case", formats: Sequence[str]) -> None:
    if "inp" in formats and case.line is None:
        message = tr("This case has no pressure line, so it has no EPANET model. Leave inp out.")
        raise InputError(Problem(message, key="--format"))


def export(document: Document, formats: Sequence[str], drafted: pdf.Press | None = None) -> dict[str, Export]:
    """Those of `formats` that print the memorandum's pages, made side by side."""
    writers: dict[str, Callable[[Document], Export]] = {"html": html.write}
    writers["pdf"] = partial(pdf.write, drafted=drafted)
    if "docx" in formats:
        from relave.memo.formats import docx

        writers["docx"] = docx.write
    with ThreadPoolExecutor() as pool:
        jobs = {name: pool.submit(writers[name], document) for name in formats if name in writers}
        return {name: job.result() for name, job in jobs.items()}


def export_models(
    case: "Case", chapters: Sequence[Chapter], document: Document, formats: Sequence[str]
) -> dict[str, Export]:
    """Those of `formats` that are made from the system and the chapters' records."""
    made = {}
    if "xlsx" in formats:
        from relave.memo.formats import xlsx

        made["xlsx"] = Export(xlsx.workbook(case, chapters, document))
    if "inp" in formats:
        from relave.memo.formats import inp

        made["inp"] = Export(inp.model(case, document.voice))
    return made
