"""memorandum.docx. Pandoc writes it; here it gets its page, cover, running heads, contents and tables."""

import io
from typing import Any

import docx
from docx.oxml.ns import qn
from docx.shared import Emu, Inches, Mm, Pt
from docx.table import Table
from docx.text.paragraph import Paragraph

from relave.memo.formats.docx_styles import GREY, INK, TINT, borders, define, element, shading
from relave.memo.formats.office import repeatable, xml_safe
from relave.memo.formats.pandoc import Export, convert, template
from relave.memo.formats.pdf import Press
from relave.memo.writer import Document

_LOGO = (Mm(60), Mm(25))
_LETTER, _PADDING = 5.2, 15  # points: a wide letter of a table, and a cell's margins
_LONGEST_WORD = 24
_PIXELS_PER_INCH = 200


def write(document: Document) -> Export:
    with Press() as press:
        for name, content in (document.pictures | _rasterised(press, document)).items():
            (press.folder / name).write_bytes(content)
        options = (f"--dpi={_PIXELS_PER_INCH}", f"--metadata=lang={document.voice.lang}", "--output=-")
        made = convert(document.markdown, "docx", *options, folder=press.folder)
    return Export(_lay_out(made.content, document), made.warnings)


def _rasterised(press: Press, document: Document) -> dict[str, bytes]:
    """A PNG of each SVG, which is first brought to a size that suits a page."""
    drawings = {name: content for name, content in document.pictures.items() if name.endswith(".svg")}
    if not drawings:
        return {}
    pages = template("drawings.typ") + "\n".join(f'#drawing("{name}")' for name in drawings)
    made = press.typeset(pages.encode(), drawings, {}, format="png", ppi=_PIXELS_PER_INCH)
    names = (name.replace(".svg", ".png") for name in drawings)
    return dict(zip(names, made if isinstance(made, list) else [made], strict=True))


def _lay_out(content: bytes, source: Document) -> bytes:
    document = docx.Document(io.BytesIO(content))
    section = document.sections[0]
    paper = (Inches(8.5), Inches(11)) if source.voice.units == "us" else (Mm(210), Mm(297))
    section.page_width, section.page_height = paper
    section.left_margin = section.right_margin = section.bottom_margin = Mm(22)
    section.top_margin, section.gutter = Mm(26), Mm(0)
    section.header_distance = section.footer_distance = Mm(12)
    width = Emu(paper[0] - Mm(44))
    styles = define(document, width)

    names = {style.style_id: style.name for style in document.styles}
    styled: dict[str, list[Paragraph]] = {}
    for paragraph in document.paragraphs:
        styled.setdefault(names.get(paragraph._p.style, ""), []).append(paragraph)
    _running(section, styled["Memo running"], styles)
    _contents(document)
    for line in styled.get("Memo equation", ()):
        if line._p.getnext() is not None and getattr(line._p.getnext(), "style", None) == line._p.style:
            line.paragraph_format.keep_with_next = True
    summary, basis = styled["Heading 1"][:2]
    summary.paragraph_format.page_break_before = basis.paragraph_format.page_break_before = True
    on_cover = summary._p.xpath("preceding-sibling::w:tbl")
    for table in document.tables:
        _table(table, width, styles, framed=table._tbl in on_cover)
    for shape in document.inline_shapes:
        is_logo = any(shape._inline in logo._p.iter() for logo in styled.get("Memo logo", ()))
        most = _LOGO if is_logo else (width, Mm(200))
        if is_logo or shape.width > Mm(120) or shape.height > most[1]:
            factor = min(most[0] / shape.width, most[1] / shape.height)
            shape.width, shape.height = Emu(int(shape.width * factor)), Emu(int(shape.height * factor))
    for justification in document.element.xpath("//m:oMathParaPr/m:jc"):
        justification.set(qn("m:val"), "left")

    document.core_properties.title = xml_safe(source.title)[:255]
    document.save(out := io.BytesIO())
    return repeatable(out.getvalue(), source.date)


def _running(section: Any, parts: list[Paragraph], styles: dict[str, Any]) -> None:
    section.different_first_page_header_footer = True
    for margin, name, pair in ((section.header, "Header", parts[:2]), (section.footer, "Footer", parts[2:])):
        line = margin.paragraphs[0]
        line.style = styles[name]
        left = pair[0].text.lstrip("\u200b")
        line.add_run((left if len(left) <= 80 else left[:80] + "…") + "\t")
        line._p.extend(pair[1]._p.xpath("w:r | w:fldSimple"))
        for text in line._p.iter(qn("w:t")):
            text.text = text.text.replace("\u200b", "")
    for part in parts:
        part._p.getparent().remove(part._p)


def _mark(kind: str) -> Any:
    return element("r", f'<w:fldChar w:fldCharType="{kind}"/>')


def _field(code: str) -> list[Any]:
    """The opening of a field; its text and `_mark("end")` follow."""
    instruction = element("r", f'<w:instrText xml:space="preserve"> {code} </w:instrText>')
    return [_mark("begin"), instruction, _mark("separate")]


def _contents(document: Any) -> None:
    """Only the reader's program knows the pages, so it is asked to fill them in."""
    ids = {document.styles[name].style_id for name in ("toc 1", "toc 2")}
    entries = [paragraph._p for paragraph in document.paragraphs if paragraph._p.style in ids]
    for entry in entries:
        anchor = entry.xpath("w:hyperlink/@w:anchor")[0]
        entry.extend([element("r", "<w:tab/>"), *_field(rf"PAGEREF {anchor} \h"), _mark("end")])
        entry.xpath("w:r/w:fldChar")[0].set(qn("w:dirty"), "true")


def _table(table: Table, width: Emu, styles: dict[str, Any], framed: bool) -> None:
    grid = table._tbl.tblGrid.gridCol_lst
    rows = [row.tc_lst for row in table._tbl.tr_lst]
    whole = [
        ["".join(cell.xpath(".//w:t/text() | .//m:t/text()")) for cell in row]
        for row in rows
        if len(row) == len(grid)
    ]
    widths = _widths(list(zip(*whole, strict=True)) or [("",)] * len(grid), width.pt, 12 if framed else 2)
    for column, points in zip(grid, widths, strict=True):
        column.w = Pt(points)
    lines = borders("top left bottom right insideH insideV", 4, GREY)
    if not framed:
        lines = borders("top bottom", 6, INK) + borders("insideH", 2, "BEBEBE")
    table._tbl.tblPr[:] = [
        element("tblStyle", val="Table"),
        element("tblW", w=width.twips, type="dxa"),
        element("tblBorders", lines),
        element("tblLayout", type="fixed"),
        element("tblCellMar", '<w:left w:w="80" w:type="dxa"/><w:right w:w="80" w:type="dxa"/>'),
    ]
    ids = {True: styles["Memo head"].style_id, False: styles["Memo cell"].style_id}
    for row, cells, following in zip(table._tbl.tr_lst, rows, [*rows[1:], grid], strict=True):
        is_head = bool(row.xpath("w:trPr/w:tblHeader"))
        row.get_or_add_trPr().insert(0, element("cantSplit"))
        if framed and not is_head:
            row.trHeight_val = Mm(8)
        for cell, points in zip(cells, widths, strict=False):
            cell.width = Pt(points) if len(cells) == len(grid) else width
            if is_head:
                cell.get_or_add_tcPr().append(shading(TINT))
            if len(following) < len(grid):  # a check stays with its detail
                cell.get_or_add_tcPr().append(element("tcBorders", '<w:bottom w:val="nil"/>'))
            elif len(cells) < len(grid):
                cell.get_or_add_tcPr().append(element("tcBorders", '<w:top w:val="nil"/>'))
            for paragraph in cell.p_lst:
                paragraph.style = ids[is_head]
                if len(following) < len(grid):
                    paragraph.get_or_add_pPr().keepNext_val = True
    # Word joins tables that touch.
    gap = element("p")
    gap.style = styles["Memo gap"].style_id
    table._tbl.addnext(gap)


def _widths(columns: list[tuple[str, ...]], total: float, narrowest: int) -> list[float]:
    """In points. No column is narrower than its longest word; the rest goes to those that would wrap."""
    least, wanted = [], []
    for texts in columns:
        word = min(max(len(word) for text in texts for word in text.split(" ")), _LONGEST_WORD)
        least.append(word * _LETTER + _PADDING)
        wanted.append((max(narrowest, *map(len, texts[1:] or texts), word) - word + 1) ** 0.6)
    spare = total - sum(least)
    if spare < 0:
        return [each * total / sum(least) for each in least]
    return [each + spare * want / sum(wanted) for each, want in zip(least, wanted, strict=True)]
