"""The memorandum's Markdown, converted by pandoc."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from relave.memo.crash import Crash
from relave.memo.formats.fonts import package_folder
from relave.memo.formats.office import xml_safe
from relave.text import tr

TEMPLATES = Path(__file__).with_name("templates")
_MARKDOWN = "commonmark+pipe_tables+tex_math_dollars+fenced_divs+bracketed_spans+attributes"


@dataclass(frozen=True)
class Export:
    """A file's content, and pandoc's word on whatever it could not print as written."""

    content: bytes
    warnings: tuple[str, ...] = ()


def convert(markdown: str, to: str, *options: str, folder: Path | None = None) -> Export:
    """Through prose.lua, and then the filter named after `to` if there is one."""
    command = [str(_program()), "--from", _MARKDOWN, "--to", to, "--wrap=none", "--eol=lf", *options]
    filters = (TEMPLATES / f"{name}.lua" for name in ("prose", to))
    command += ["--syntax-highlighting=none", *(f"--lua-filter={path}" for path in filters if path.exists())]
    text = xml_safe(markdown).encode()
    done = subprocess.run(command, input=text, cwd=folder, capture_output=True, check=False)
    log = done.stderr.decode(errors="replace")
    if done.returncode:
        raise Crash(tr("The memorandum could not be typeset."), log)
    warnings = (
        re.sub(r"^Scripting warning at .*? column \d+: ", "", " ".join(w.split()))
        for w in log.split("[WARNING]")
    )
    return Export(done.stdout, tuple(filter(None, warnings)))


def _program() -> Path | str:
    """The pinned pandoc of the wheel. pypandoc would prefer any newer one that the user has."""
    for program in (package_folder("pypandoc") / "files").glob("pandoc*"):
        if program.stem == "pandoc":
            return program
    import pypandoc

    return pypandoc.get_pandoc_path()


def template(name: str) -> str:
    return (TEMPLATES / name).read_text(encoding="utf-8")
