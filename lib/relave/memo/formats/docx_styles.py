"""The look of the Word file, as named styles that its owner can change."""

from typing import Any

from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt, RGBColor

INK, GREY, TINT, AMBER = "1B3A57", "5A5A5A", "EDF1F5", "8A5200"
_FONT = "Cambria"
# Size, colour, bold, space before and after in points, and whether it stays with the next paragraph.
_PARAGRAPHS = {
    "Normal": (10.5, None, False, 0, 6, False),
    "Body Text": (10.5, None, False, 6, 6, False),
    "Compact": (10.5, None, False, 2, 2, False),
    "Heading 1": (17, INK, True, 22, 8, True),
    "Heading 2": (12.5, INK, True, 16, 6, True),
    "Heading 3": (11, INK, True, 12, 5, True),
    "Header": (8.5, GREY, False, 0, 0, False),
    "Footer": (8.5, GREY, False, 0, 0, False),
    "toc 1": (10, None, True, 5, 0, False),
    "toc 2": (9.5, None, False, 0, 0, False),
    "Memo logo": (10.5, None, False, 0, 6, False),
    "Memo company": (13, INK, True, 0, 0, False),
    "Memo kind": (17, INK, True, 70, 12, True),
    "Memo title": (24, None, False, 0, 20, False),
    "Memo parties": (13, None, False, 0, 6, False),
    "Memo contents": (17, INK, True, 22, 8, True),
    "Memo verdict": (10.5, None, False, 0, 0, False),
    "Memo note": (9.5, None, False, 6, 6, False),
    "Memo step": (10, None, False, 8, 2, True),
    "Memo equation": (10, None, False, 0, 6, False),
    "Memo caption": (9.5, None, False, 10, 4, True),
    "Memo figure": (10.5, None, False, 10, 2, True),
    "Memo legend": (9.5, None, False, 0, 10, False),
    "Memo references": (9.5, None, False, 0, 5, False),
    "Memo cell": (9, None, False, 2, 2, False),
    "Memo head": (9, None, True, 2, 2, True),
    "Memo gap": (4, None, False, 0, 4, False),
}
_CHARACTERS = {
    "Hyperlink": (None, INK, None),
    "Memo number": (None, INK, True),
    "Memo name": (None, None, True),
    "Memo source": (8.5, GREY, None),
    "Memo aside": (8.5, GREY, None),
    "Memo hash": (7.5, None, None),
    "Memo default": (None, None, None),
    "Memo pass": (None, "1C6332", None),
    "Memo fail": (None, "A31515", True),
    "Memo warn": (None, AMBER, True),
    "Memo not-checked": (None, GREY, None),
}


def element(tag: str, inner: str = "", **attributes: object) -> Any:
    given = "".join(f' w:{name}="{value}"' for name, value in attributes.items())
    return parse_xml(f"<w:{tag} {nsdecls('w')}{given}>{inner}</w:{tag}>")


def borders(sides: str, eighths: int, colour: str, space: int = 0) -> str:
    line = f'w:val="single" w:sz="{eighths}" w:space="{space}" w:color="{colour}"'
    return "".join(f"<w:{side} {line}/>" for side in sides.split())


def shading(colour: str) -> Any:
    return element("shd", val="clear", color="auto", fill=colour)


def define(document: Any, width: int) -> dict[str, Any]:
    """Make or restyle every style, and return them by name. `width` is that of the text."""
    known = {style.name.casefold(): style for style in document.styles}
    styles = {}
    for name, (size, colour, bold, *paragraph) in (_PARAGRAPHS | _CHARACTERS).items():
        kind = WD_STYLE_TYPE.PARAGRAPH if paragraph else WD_STYLE_TYPE.CHARACTER
        style = known.get(name.casefold())
        if style is None:
            style = document.styles.add_style(name, kind, builtin=not name.startswith("Memo"))
        styles[name] = style
        style.element._remove_rPr()
        style.font.bold = bold or None
        style.font.size = Pt(size) if size else None
        if colour:
            style.font.color.rgb = RGBColor.from_string(colour)
        if paragraph:
            style.font.name = _FONT
            shape = style.paragraph_format
            shape.space_before, shape.space_after = Pt(paragraph[0] or 0), Pt(paragraph[1] or 0)
            shape.keep_with_next = bool(paragraph[2])

    styles["Memo default"].font.italic = styles["Memo not-checked"].font.italic = True
    styles["Memo hash"].font.name = "Consolas"
    for name in ("Memo figure", "Memo legend"):
        styles[name].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.CENTER
    for name, indent in (("Memo equation", 20), ("Memo references", 15), ("toc 2", 12)):
        styles[name].paragraph_format.left_indent = Pt(indent)
    styles["Memo references"].paragraph_format.first_line_indent = Pt(-15)
    for name in ("Header", "Footer", "toc 1", "toc 2"):
        leader = WD_TAB_LEADER.DOTS if name.startswith("toc") else WD_TAB_LEADER.SPACES
        styles[name].paragraph_format.tab_stops.add_tab_stop(width, WD_TAB_ALIGNMENT.RIGHT, leader)
    _frame(styles["Header"], borders("bottom", 4, "BEBEBE", 4))
    _frame(styles["Memo title"], borders("top bottom", 10, INK, 18))
    _frame(styles["Memo verdict"], borders("left", 24, INK, 6), TINT)
    _frame(styles["Memo note"], borders("left", 20, AMBER, 6), "FDF6E7")
    return styles


def _frame(style: Any, sides: str, fill: str | None = None) -> None:
    for part in [element("pBdr", sides), *([shading(fill)] if fill else [])]:
        style.element.pPr.insert_element_before(part, "w:tabs", "w:spacing")
