"""The Word and Excel files, the cover and the summary."""

import datetime
import hashlib
import io
import zipfile
from pathlib import Path

import docx
import openpyxl
import pytest
from PIL import Image
from pytest import approx

from chapters import run_chapter, write_case
from e2e.running import html_text, pdf_pages
from relave.case import load_case
from relave.errors import InputError
from relave.memo.chapter import Chapter, Picture, Shown
from relave.memo.document import compose
from relave.memo.formats import excel, xlsx
from relave.memo.formats.export import export, export_models, require_possible
from relave.memo.notebooks import Notebook
from relave.memo.writer import Document
from relave.record import KEY
from relave.sheet.sheet import Sheet
from relave.text import Voice, tr

SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 30 10">{}<circle cx="5" cy="5" r="4"/></svg>'
TITLE = "Línea <b> & *Ñ* $x$"
CONTROL = {
    "number": "D-1",
    "revision": "B",
    "date": "31/03/2026",
    "company": "Andes & Cía",
    "revisions": [{"revision": "A", "date": "2 de enero de 2026", "description": "For | review"}],
}


def chapter(records):
    drawing = Picture(SVG.format("").encode(), "svg")
    items = tuple(Shown(r, drawing if r["kind"] == "figure" else None) for r in records)
    return Chapter("own", "Own", items, Notebook(Path("own.ipynb"), {"cells": []}), {})


def memorandum(case, chapters):
    return compose(case, chapters, Voice(), not_run=(), own_notebooks=False)


def with_document(folder, **keys):
    return load_case(write_case(folder, "quiaca", title=TITLE, document=keys))


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("año 1")
    (folder / "mi logo.svg").write_text(SVG.format(""))
    sheet = Sheet(case := with_document(folder, **CONTROL, logo="mi logo.svg"))
    rule = sheet.rule("Speed", 2.0, unit="m/s", source="definition")
    sheet.headline("Answer", 42)
    for where, value in (("reach one", 2.5), ("reach two", 3.0)):
        sheet.check("speed", value, at_most=rule, where=where, remedy=f"Slow by {value - 2}.")
    records = [output["metadata"][KEY] for output in sheet.outputs]
    latex = r"\begin{aligned} V &= \frac{Q}{A} \\ &= 3 \end{aligned}"
    records += [{"kind": "step", "caption": "Speed", "latex": latex}, {"kind": "figure", "caption": "Dot"}]
    document = memorandum(case, [chapter(records)])
    return document, {name: made.content for name, made in export(document, ["html", "pdf", "docx"]).items()}


def test_word_has_native_equations_pictures_and_running_heads(issued):
    word = docx.Document(io.BytesIO(issued[1]["docx"]))
    assert len(word.element.xpath("//m:oMathPara")) == 2
    assert word.element.xpath("//m:f/m:num//m:t/text()") == ["Q"]
    assert "&" not in "".join(word.element.xpath("//m:t/text()"))
    assert {part.content_type for part in word.part.package.image_parts} == {"image/png"}
    logo, _ = word.inline_shapes
    assert (logo.width.mm, logo.height.mm) == approx((60, 20), abs=0.2)
    section = word.sections[0]
    assert section.header.paragraphs[0].text == f"{TITLE}\tD-1 · Rev. B"
    assert section.footer._element.xpath(".//w:fldSimple/@w:instr") == [" PAGE ", " NUMPAGES "]
    headings = [p.text for p in word.paragraphs if p.style.name == "Heading 1"]
    assert headings[:3] == ["Summary", "1 Design basis", "2 Own"]
    targets = {code.split()[1] for code in word.element.xpath("//w:instrText/text()")}
    assert len(targets) == len(headings) - 1
    assert targets <= set(word.element.xpath("//w:bookmarkStart/@w:name"))


def test_word_is_the_same_every_time(issued):
    document, files = issued
    assert export(document, ["docx"])["docx"].content == files["docx"]
    assert_undated(files["docx"], b"2026-03-31")


def assert_undated(content, date):
    archive = zipfile.ZipFile(io.BytesIO(content))
    assert {entry.date_time for entry in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
    assert archive.read("docProps/core.xml").count(date + b"T12:00:00Z") == 2


def test_every_cover_has_the_company_and_the_revisions(issued):
    files = issued[1]
    word = docx.Document(io.BytesIO(files["docx"]))
    texts = [html_text(files["html"]), pdf_pages(io.BytesIO(files["pdf"]))[0]]
    for text in (*texts, "".join(word.element.xpath("//w:t/text()"))):
        assert all(part in text for part in ("Andes & Cía", "2026-03-31", "2026-01-02", "For | review"))
    assert b"<svg" not in files["html"]  # it is in an <img>, where it can do nothing


def test_the_summary_opens_with_the_worst_of_each_failure(issued):
    page = pdf_pages(io.BytesIO(issued[1]["pdf"]))[1].replace("\u00a0", " ")
    order = ["does not meet", "reach two", "Missed by 1 m/s", "reach one: 0.5 m/s", "Slow by 1.0", "Answer"]
    assert [page.index(part) for part in order] == sorted(page.index(part) for part in order)
    assert "Slow by 0.5" not in page


@pytest.mark.parametrize(
    "typed",
    ["2026-03-31", "2026/3/31", "31.03.2026", "3/31/2026", "31-Mar-2026", "March 31st, 2026", "20260331"],
)
def test_dates_as_typed(typed, tmp_path):
    assert with_document(tmp_path, date=typed).document.date == datetime.date(2026, 3, 31)


@pytest.mark.parametrize(
    ("typed", "error"),
    [("03/04/2026", "2026-03-04 or 2026-04-03"), ("31/02/2026", "not a date"), ("1/2/26", "not a date")],
)
def test_a_doubtful_date_is_refused(typed, error, tmp_path):
    with pytest.raises(InputError, match=rf"document.revisions.0.date.*{error}"):
        with_document(tmp_path, revisions=[{"revision": "A", "date": typed}])


@pytest.mark.parametrize(("kind", "suffix"), [("PNG", "png"), ("JPEG", "jpg")])
def test_a_logo_is_known_by_its_content_and_hashed(kind, suffix, tmp_path):
    Image.new("RGB", (40, 20)).save(tmp_path / "logo.gif", kind)
    case, content = with_document(tmp_path, logo="logo.gif"), (tmp_path / "logo.gif").read_bytes()
    assert case.document.picture == (content, suffix)
    assert case.origin.hashes["logo.gif"] == hashlib.sha256(content).hexdigest()


@pytest.mark.parametrize(
    ("content", "error"),
    [
        (b"\x89PNG cut short", "damaged"),
        (b"<html/>", "damaged"),
        (b"", "damaged"),
        (b" " * 5_000_001, "too large"),
        (SVG.format('<image href="other.png"/>').encode(), "link to another file"),
        (SVG.format("<style>@import 'other.css';</style>").encode(), "link to another file"),
        (SVG.format("<script/>").encode(), "script"),
        (b'<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG.format("").encode(), "entity"),
    ],
    ids=range(8),
)
def test_a_bad_logo_is_refused_on_loading(content, error, tmp_path):
    (tmp_path / "logo.svg").write_bytes(content)
    with pytest.raises(InputError, match=rf"document.logo.*{error}"):
        with_document(tmp_path, logo="logo.svg")


def book(case, chapters=(), voice=None):
    document = Document(case.title, voice or Voice(), "", {})
    content = export_models(case, chapters, document, ["xlsx"])["xlsx"].content
    assert_undated(content, b"1980-01-01")
    return openpyxl.load_workbook(io.BytesIO(content))


def columns(page):
    return {title: list(values) for title, *values in zip(*page.values, strict=True)}


def test_the_workbook_holds_the_chapters_numbers_in_the_readers_units():
    plates = run_chapter("plates", "ridge", units="us")
    own = chapter([metadata[KEY] for _, metadata in plates.outputs])
    made = book(load_case("ridge"), [own], Voice("en", "us"))
    assert made.sheetnames == ["Grade line", "Checks", "Line list", "Schedule of plates", "Document"]
    assert {page.freeze_panes for page in made} == {"A2"}
    grade = columns(made["Grade line"])
    # The case: 2000 m of 250 mm pipe, which ends at 3782 m with 5 m of pressure.
    assert grade["Chainage (ft)"][-1] == approx(2000 / 0.3048)
    assert grade["Grade line (ft)"][-1] == approx(3787 / 0.3048)
    assert sum("station" in (place or "") for place in grade["Where"]) == 2 * len(plates.results["stations"])
    assert columns(made["Line list"])["Outside diameter (in)"] == approx([250 / 25.4])
    bores = {plate["bore"] / 0.0254 for station in plates.results["stations"] for plate in station["plates"]}
    assert sorted(set(columns(made["Schedule of plates"])["Orifice (in)"])) == approx(sorted(bores))
    assert columns(made["Checks"])["Key"] == [check["id"] for check in plates.checks()]


def test_a_workbook_with_branches_thinned_and_in_spanish(monkeypatch):
    monkeypatch.setattr(xlsx, "MOST_ROWS", 2)
    voice = Voice("es")
    made = book(load_case("split-line"), voice=voice)
    flows = columns(made["Lista de líneas"])["Caudal (m³/h)"]
    assert flows[0] == approx(300) == sum(flows[1:4])
    assert any("se redujo" in value for value in columns(made["Documento"])["Valor"])
    assert voice.plain(tr("Branches")) in made.sheetnames


def test_a_case_with_no_line_has_its_checks_and_no_model(tmp_path):
    case = load_case(
        write_case(tmp_path, site={"altitude": "0 m"}, fluid={"temperature": "20 degC"}, flow="1 L/s")
    )
    assert book(case).sheetnames == ["Checks", "Document"]
    with pytest.raises(InputError, match="no EPANET model"):
        require_possible(case, ["inp"])


def test_text_never_becomes_a_formula():
    typed = ["=1+1", "+A1", "-2", "@SUM(A1)", "#N/A", "\t=A1", "007"]
    sheet = excel.Worksheet("a/b", ["=B2"], [[text] for text in (*typed, "a\x07b")])
    content = excel.encoded([sheet, sheet], Document("=x", Voice(), "", {}))
    page = openpyxl.load_workbook(io.BytesIO(content)).worksheets[1]
    assert [cell.value for cell in page["A"]] == ["=B2", *typed, "a b"]
    assert {cell.data_type for cell in page["A"]} == {"s"}
    assert all(cell.quotePrefix for cell in page["A"][:5])
