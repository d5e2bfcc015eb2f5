"""Worksheets as an Excel file. A number is a number, and text is never anything but text."""

import io
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from relave.memo.formats.office import repeatable, xml_safe
from relave.memo.writer import Document

_LONGEST_TEXT = 32767
_WIDEST = 60
_LINE = 15  # points
_HEAD = (Font(name="Calibri", size=11, bold=True, color="FFFFFF"), PatternFill("solid", fgColor="1B3A57"))


@dataclass(frozen=True)
class Worksheet:
    """Words and numbers as the reader sees them. A column with no `decimals` shows four digits or so."""

    name: str
    header: Sequence[str]
    rows: Sequence[Sequence[str | float | None]]
    decimals: Sequence[int | None] = ()


def encoded(sheets: Sequence[Worksheet], document: Document) -> bytes:
    book = Workbook(write_only=True)
    book.properties.title, book.properties.creator = xml_safe(document.title)[:255], None
    for sheet in sheets:
        _write(book.create_sheet(_tab_name(sheet.name, book.sheetnames)), sheet)
    book.save(out := io.BytesIO())
    return repeatable(out.getvalue(), document.date)


def _tab_name(name: str, taken: Sequence[str]) -> str:
    name = re.sub(r"[\\/*?:\[\]']", " ", xml_safe(name))[:31].strip()
    if not name or name.casefold() in {"history", *map(str.casefold, taken)}:
        return f"{name[:26]} {len(taken) + 1}".strip()
    return name


def _write(page: Any, sheet: Worksheet) -> None:
    for place, title in enumerate(sheet.header):
        texts = (row[place] for row in sheet.rows if isinstance(row[place], str))
        longest = max(len(str(text)) for text in (*title.split(), "", *texts))
        width = min(max(longest, len(title) // 2 + 2, 9) + 3, _WIDEST)
        page.column_dimensions[get_column_letter(place + 1)].width = width
    page.freeze_panes = "A2"
    page.auto_filter.ref = f"A1:{get_column_letter(len(sheet.header))}{len(sheet.rows) + 1}"
    page.print_title_rows = "1:1"
    page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", 0
    page.sheet_properties.pageSetUpPr.fitToPage = True

    titles = [_text(page, title) for title in sheet.header]
    for cell in titles:
        cell.font, cell.fill = _HEAD
        cell.alignment = Alignment(wrap_text=True, vertical="center", horizontal="center")
    page.row_dimensions[1].height = 3 * _LINE
    page.append(titles)
    decimals = sheet.decimals or [None] * len(titles)
    for number, row in enumerate(sheet.rows, start=2):
        longest = max((len(value) for value in row if isinstance(value, str)), default=0)
        if longest > _WIDEST - 3:
            page.row_dimensions[number].height = _LINE * min(longest // (_WIDEST - 10) + 1, 25)
        page.append([_cell(page, value, places) for value, places in zip(row, decimals, strict=True)])


def _cell(page: Any, value: str | float | None, decimals: int | None) -> Any:
    if isinstance(value, str):
        return _text(page, value) if value else None
    if value is None or not math.isfinite(value):
        return None
    if isinstance(value, int):
        return value
    if decimals is None:
        decimals = min(max(3 - math.floor(math.log10(abs(value))), 0), 9) if abs(value) > 1e-9 else 0
    cell = WriteOnlyCell(page, float(f"{value:.12g}"))
    cell.number_format = f"{0:.{decimals}f}"
    return cell


def _text(page: Any, text: str) -> Any:
    # Excel reads _x0041_ as "A" unless its underscore is written in the same way.
    text = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", xml_safe(text))[:_LONGEST_TEXT]
    cell = WriteOnlyCell(page, text)
    cell.data_type = "s"
    if text.lstrip().startswith(("=", "+", "-", "@")):
        cell.quotePrefix = True  # so that it stays text after it is edited, too
    if len(text) > _WIDEST - 3:
        cell.alignment = Alignment(wrap_text=True)
    return cell
