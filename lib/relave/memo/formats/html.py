"""memorandum.html: one file that needs no network, no script and no font of the reader's."""

import base64
import html
import re
from string import Template

from relave.memo.chapter import PICTURES
from relave.memo.formats import fonts
from relave.memo.formats.pandoc import Export, convert, template
from relave.memo.writer import Document

_MIME = {suffix: mime for mime, suffix in PICTURES.items()}


def write(document: Document) -> Export:
    body = convert(document.markdown, "html5", "--mathml")

    def embedded(found: re.Match[str]) -> str:
        # Few readers have the figures' font. Verdana has its widths.
        content = document.pictures[found[2]]
        if found[3] == "svg":
            content = content.replace(b"'DejaVu Sans'", b"'DejaVu Sans', Verdana")
        return f"{found[1]}data:{_MIME[found[3]]};base64,{base64.b64encode(content).decode()}"

    page = Template(template("memorandum.html")).substitute(
        lang=document.voice.lang,
        title=html.escape(document.title),
        math_font=base64.b64encode(fonts.web_math_font()).decode(),
        style=template("memorandum.css"),
        body=re.sub(r'(<img [^>]*?src=")(picture-\w+\.(\w+))', embedded, body.content.decode()),
    )
    return Export(page.encode(), body.warnings)
