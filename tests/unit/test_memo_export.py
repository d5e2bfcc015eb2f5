"""What the exports do with text and with things too big for the page."""

import io
import string

import pytest
from pypdf import PdfReader

from e2e.running import html_text, pdf_pages
from relave.memo.formats.export import export
from relave.memo.writer import Document, Writer, div, span
from relave.text import Voice, escape

TYPED = [
    *(f"{sign}a{sign} {sign * 3} b" for sign in string.punctuation),
    "1. one",
    "2) two",
    "- 3 -4 5-? a-b",
    "= x",
    "/ term: x",
    "/* x",
    "#(1 + 1)",
    "<label> @label",
    "http://a.b/c",
]
RIGHT_MARGIN = (210 - 22) / 25.4 * 72


def exported(*blocks):
    running = div("running", "".join(span("part", "x") for _ in range(4)))
    return export(Document("x", Voice(), "\n\n".join([running, *blocks]), {}), ["html", "pdf"])


@pytest.mark.parametrize("place", ["paragraph", "cell"])
def test_any_punctuation_prints_as_typed(place):
    lines = [escape(typed) for typed in TYPED]
    blocks = lines if place == "paragraph" else [Writer(Voice()).grid(["x"], [[line] for line in lines])]
    made = exported(*blocks)
    html = html_text(made["html"].content)
    pdf = "".join(pdf_pages(io.BytesIO(made["pdf"].content))).replace(" ", "")
    assert [typed for typed in TYPED if typed not in html] == []
    assert [typed for typed in TYPED if typed.replace(" ", "") not in pdf] == []


def test_wide_things_stay_on_the_page_and_a_long_table_repeats_its_header():
    writer = Writer(Voice())
    made = exported(
        writer.step("Sum", "Source", "x = " + " + ".join(["1.2345"] * 30) + " + 777"),
        writer.grid(["Heading"] * 18, [["123456.7"] * 17 + ["888"]]),
        writer.grid(["Chainage"], [[str(row)] for row in range(80)]),
    )
    pages = PdfReader(io.BytesIO(made["pdf"].content)).pages
    starts = []

    def note(operator, _, page_matrix, text_matrix):
        if operator in (b"Tj", b"TJ"):
            starts.append(page_matrix[4] + page_matrix[0] * text_matrix[4])

    text = pages[0].extract_text(visitor_operand_before=note)
    assert "777" in text
    assert "888" in text
    assert 0 < min(starts) < max(starts) < RIGHT_MARGIN
    assert "Chainage" in pages[1].extract_text()
