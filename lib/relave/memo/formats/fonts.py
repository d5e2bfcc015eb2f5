"""The fonts of the exports. All come with installed packages, so every machine sets the same page."""

import hashlib
import io
import os
from contextlib import suppress
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from relave.paths import cache_folder

# Latin, accents, Greek, punctuation, letter-like signs, arrows, operators, brackets, and the italics.
_REPERTOIRE = (
    "20-7E,A0-FF,2C6-2DC,300-30C,391-3F5,2002-2064,2070-207F,20D7,2102-2134,2190-2194,21D0-21D4,2200-226B,"
    "22C5,22EF,2308-230B,239B-23B7,23DE-23DF,27E8-27E9,2A7D-2A7E,1D400-1D467,1D6E2-1D71B"
)


def package_folder(name: str) -> Path:
    """Where a package is installed, found without the cost of importing it."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(name)
    return Path(spec.origin).parent


def _math_font() -> Path:
    return package_folder("ziamath") / "fonts" / "STIXTwoMath-Regular.ttf"


def folders() -> list[Path]:
    """For Typst: the figures' font, and one for rare signs. It brings those of text and equations itself."""
    return [package_folder("matplotlib") / "mpl-data" / "fonts" / "ttf", _math_font().parent]


def web_math_font() -> bytes:
    """The part of STIX Two Math that equations use, as WOFF. A browser needs it to stretch brackets."""
    recipe = f"{_REPERTOIRE} {version('ziamath')} {version('fonttools')}"
    folder = cache_folder("fonts")
    if folder is None:
        return _subset()
    cached = folder / f"math-{hashlib.sha256(recipe.encode()).hexdigest()[:16]}.woff"
    with suppress(OSError):
        font = cached.read_bytes()
        # A WOFF file states its own length.
        if font[:4] == b"wOFF" and int.from_bytes(font[8:12]) == len(font):
            return font
    font = _subset()
    with suppress(OSError):
        partial = cached.with_suffix(f".{os.getpid()}")
        partial.write_bytes(font)
        partial.replace(cached)
    return font


def _subset() -> bytes:
    from fontTools import subset
    from fontTools.ttLib import TTFont

    # All names are kept, for the font's licence is among them.
    options = subset.Options(layout_features=["ssty", "dtls", "flac"], hinting=False, name_IDs=["*"])
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=subset.parse_unicodes(_REPERTOIRE))
    with TTFont(_math_font(), recalcTimestamp=False) as font:
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(file := io.BytesIO())
    return file.getvalue()
