"""What a chapter hands to the memorandum, in the metadata of its notebook's outputs.

Every output that a Sheet shows has its Markdown under `text/markdown` and one of the records below
under `metadata["relave"]`. Fields called Markdown are already translated and escaped.
"""

from typing import Any, Literal, NotRequired, TypedDict

KEY = "relave"
DOLLAR = "<span>\\$</span>"
"""An escaped dollar in an output's Markdown. JupyterLab would pair bare ones as maths."""
Status = Literal["fail", "warn", "not_checked", "pass"]
WORST_FIRST: tuple[Status, ...] = ("fail", "warn", "not_checked", "pass")


class CheckRecord(TypedDict):
    """`data` is the entry of results.json, in English and SI whatever the reader's. The rest is Markdown."""

    data: dict[str, Any]  # id, where, status, value, limit; reason, remedy and missing where they apply
    title: str
    where: str
    value: str
    limit: str  # with its sign: "≥ 1.1"
    miss: str  # by how much it is missed, or ""
    reason: str  # a sentence, or ""
    remedy: str  # a sentence, or ""
    source: str


class Cells(TypedDict):
    """A table for a worksheet: plain text, and unrounded numbers in the reader's units."""

    header: list[str]
    rows: list[list[str | float | None]]
    decimals: list[int | None]


class Record(TypedDict):
    kind: Literal[
        "open",  # `chapter`: the notebook's key in results.json
        "left_out",  # the case has no data for this chapter; the notebook stops after it
        "text",
        "heading",  # a subheading made at run time
        "note",  # a caution, set apart; `caption` is its Markdown
        "step",  # `caption`, `source` and `latex`; `symbols`
        "table",  # `caption`; `body` is a pipe table; `cells` if it is also a worksheet
        "figure",  # `caption`; the picture is the output's image/svg+xml
        "check",  # `check`
        "results",  # `results`: keys to add to the chapter in results.json
        "headline",  # a main result for the first page: `caption` and `body`
        "conclusion",  # `body`: a paragraph for the conclusions, not shown in the chapter
        "derived",  # an input that was worked out, for the design basis: `caption`, `body`, `source`
    ]
    chapter: NotRequired[str]
    edition: NotRequired[int]
    inputs: NotRequired[list[str]]  # what the notebook's own parameters change in the case
    caption: NotRequired[str]
    body: NotRequired[str]
    source: NotRequired[str]
    latex: NotRequired[str]
    symbols: NotRequired[list[list[str]]]  # LaTeX, meaning, SI unit
    references: NotRequired[list[str]]  # keys of the works cited
    cells: NotRequired[Cells]
    main: NotRequired[bool]  # the figure for the first pages
    check: NotRequired[CheckRecord]
    results: NotRequired[dict[str, Any]]
