"""The company's logo: a picture that every format can print, and that refers to nothing outside itself."""

import io
import re
import warnings
from functools import lru_cache

from relave.errors import Invalid
from relave.text import tr

MOST_MEGABYTES = 5
MOST_MEGAPIXELS = 25
_EMBEDDED = re.compile(r"\s*(#|data:image/(png|jpe?g)[;,]|$)", re.IGNORECASE)
_OUTWARD_STYLE = re.compile(r"""@import|url\(\s*+["']?+\s*+(?!#|data:)""", re.IGNORECASE)
_UNREADABLE = tr("The logo is not a PNG, JPEG or SVG picture, or is damaged. Save it again as PNG.")
_NOT_PLAIN = tr(
    "This SVG holds a script, an entity or a link to another file. Save it as plain SVG, or as PNG."
)
_TOO_LARGE = tr(
    "The logo is too large. Save it with at most {size} MB and {pixels} million pixels.",
    size=MOST_MEGABYTES,
    pixels=MOST_MEGAPIXELS,
)


@lru_cache(maxsize=2)
def picture_kind(content: bytes) -> str:
    """One of png, jpg and svg, whatever the file's name says. Raises Invalid."""
    if len(content) > MOST_MEGABYTES * 1e6:
        raise Invalid(_TOO_LARGE)
    if content.startswith((b"\x89PNG", b"\xff\xd8")):
        _require_pixels(content)
        return "png" if content.startswith(b"\x89PNG") else "jpg"
    _require_drawing(content)
    return "svg"


def _require_pixels(content: bytes) -> None:
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(content)) as image:
            fits = image.width * image.height <= MOST_MEGAPIXELS * 1e6
            if fits:
                image.load()
    except Image.DecompressionBombError:
        fits = False
    except (OSError, SyntaxError, ValueError):
        raise Invalid(_UNREADABLE) from None
    if not fits:
        raise Invalid(_TOO_LARGE)


def _require_drawing(content: bytes) -> None:
    import typst
    from defusedxml import DefusedXmlException, ElementTree

    try:
        root = ElementTree.fromstring(content)
    except DefusedXmlException:
        raise Invalid(_NOT_PLAIN) from None
    except (ElementTree.ParseError, ValueError, LookupError):
        raise Invalid(_UNREADABLE) from None
    for element in root.iter():
        tag = element.tag.rpartition("}")[2]
        links = [value for name, value in element.items() if name.endswith("href") and tag != "a"]
        styles = " ".join([*element.attrib.values(), (element.text or "") if tag == "style" else ""])
        if tag == "script" or not all(map(_EMBEDDED.match, links)) or _OUTWARD_STYLE.search(styles):
            raise Invalid(_NOT_PLAIN)
    try:
        source = b'#image(bytes(sys.inputs.svg), format: "svg", width: 1cm)'
        typst.compile(source, sys_inputs={"svg": content.decode()}, ignore_system_fonts=True)
    except (typst.TypstError, UnicodeDecodeError):
        raise Invalid(_UNREADABLE) from None
