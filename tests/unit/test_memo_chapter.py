from pathlib import Path

import pytest

from relave.memo.chapter import read_chapter
from relave.memo.notebooks import Notebook
from relave.text import Voice


def text(source, *tags):
    return {"cell_type": "markdown", "source": source, "metadata": {"tags": tags}}


SILENT = {"cell_type": "code", "outputs": []}
PRINTS = {"cell_type": "code", "outputs": [{"output_type": "stream", "name": "stdout", "text": "42"}]}


@pytest.mark.parametrize(
    ("following", "printed"),
    [
        ([PRINTS], True),
        ([SILENT, SILENT, PRINTS], True),
        ([SILENT, text("An aside", "workbook"), PRINTS], True),
        ([text("More words"), SILENT, PRINTS], True),
        ([SILENT, text("The next step"), PRINTS], False),
        ([SILENT, text("The next step", "optional"), PRINTS], False),
        ([SILENT, SILENT], False),
        ([], False),
    ],
)
def test_optional_text_is_printed_if_the_code_under_it_prints(following, printed):
    content = {"cells": [PRINTS, text("Why", "optional"), *following]}
    chapter = read_chapter(Notebook(Path("01_own.ipynb"), content), content, Voice())
    assert ("Why" in [item.text for item in chapter.items]) is printed
