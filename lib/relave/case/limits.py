"""How much is read from a user's file. docs/tables.md states these limits."""

import io
from zipfile import BadZipFile, ZipFile

from relave.case import refusals
from relave.errors import Invalid
from relave.text import tr

MAX_ROWS = 1_000_000
MAX_BYTES = 100_000_000
MAX_CELLS = 20_000_000
MAX_MEMBERS = 10_000
_SPARE_LINES = 1000  # for the titles and notes round a table


def too_large() -> Invalid:
    message = tr(
        "The table has more than {rows} rows or {cells} cells. Thin it, or leave out columns.",
        rows=MAX_ROWS,
        cells=MAX_CELLS,
    )
    return Invalid(message)


def check_size(lines: int, cells: int) -> None:
    if lines > MAX_ROWS + _SPARE_LINES or cells > MAX_CELLS:
        raise too_large()


def open_archive(content: bytes) -> ZipFile:
    """A ZIP archive that unpacks to at most MAX_BYTES. `zipfile` never gives more than a member declares."""
    try:
        archive = ZipFile(io.BytesIO(content))
    except (BadZipFile, ValueError, OSError, NotImplementedError):
        raise Invalid(refusals.DAMAGED) from None
    members = archive.infolist()
    if sum(member.file_size for member in members) > MAX_BYTES or len(members) > MAX_MEMBERS:
        message = tr(
            "The file unpacks to more than {size} MB or {count} parts. Save a copy with only the data.",
            size=MAX_BYTES // 10**6,
            count=MAX_MEMBERS,
        )
        raise Invalid(message)
    if any(member.flag_bits & 1 or member.compress_type not in (0, 8) for member in members):
        raise Invalid(tr("The file has a password or an unusual compression. Save a plain copy."))
    return archive
