"""Find the notebooks of a run and read what they declare."""

import ast
import hashlib
import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from relave import editions
from relave.errors import InputError, Problem
from relave.record import KEY
from relave.text import listed, tr

Cell = Mapping[str, Any]
_NEW = r"(\.new(-\d+)?)+$"


@dataclass(frozen=True)
class Notebook:
    """A notebook as its file holds it."""

    path: Path
    content: dict[str, Any]

    @property
    def key(self) -> str:
        return key_of(self.path)

    @property
    def is_old(self) -> bool:
        """Whether it is a copy of one of Relave's chapters from an earlier edition."""
        return editions.is_old(*editions.declared(self.content))

    @property
    def digest(self) -> str:
        """The SHA-256 of its cells' text, which running and saving it do not change."""
        cells = [[cell["cell_type"], source(cell)] for cell in self.content["cells"]]
        return hashlib.sha256(json.dumps(cells).encode()).hexdigest()

    @property
    def parameters(self) -> set[str]:
        """The names that its `parameters` cell assigns."""
        cell: Cell = next((cell for cell in self.content["cells"] if "parameters" in tags(cell)), {})
        try:
            tree = ast.parse(re.sub(r"(?m)^[%!].*", "", source(cell)))
        except SyntaxError:
            return set()  # Running the cell reports it.
        names = (node for node in ast.walk(tree) if isinstance(node, ast.Name))
        return {name.id for name in names if isinstance(name.ctx, ast.Store)}


def tags(cell: Cell) -> Sequence[str]:
    return cell.get("metadata", {}).get("tags", ())


def source(cell: Cell) -> str:
    return "".join(cell.get("source", ""))


def key_of(path: Path) -> str:
    """`03_stations.ipynb` is the chapter `stations`."""
    return re.sub(r"^\d+[a-z]?[_\- ]+(?=.)", "", re.sub(_NEW, "", path.stem))


def beside(path: Path) -> list[Path]:
    """What `relave upgrade` put beside this notebook: `03_stations.new.ipynb`, then `.new-2` and so on."""
    named = (p for p in path.parent.glob("*.new*.ipynb") if re.match(re.escape(path.stem) + _NEW, p.stem))
    return sorted(p for p in named if p.is_file() and b'"beside":' in p.read_bytes())


def find(folder: Path) -> list[Path]:
    """The notebooks of a folder, in the order they run."""
    paths = sorted((p for p in folder.glob("*.ipynb") if not p.name.startswith(".")), key=lambda p: p.name)
    if not paths:
        message = tr("{folder} is not a folder with notebooks (.ipynb) in it.", folder=str(folder))
        raise InputError(Problem(message, key="--notebooks"))
    waiting = {new for path in paths for new in beside(path)}
    return [path for path in paths if path not in waiting]


def choose(paths: list[Path], keys: Sequence[str] | None) -> list[Path]:
    """Those of `paths` that `--chapters` names, still in their own order."""
    if keys is None:
        return paths
    known = [key_of(path) for path in paths]
    for key in keys or [""]:
        if key not in known:
            message = tr(
                'There is no chapter "{key}". The chapters are {known}.', key=key, known=listed(known)
            )
            raise InputError(Problem(message, key="--chapters"))
    return [path for path in paths if key_of(path) in keys]


def read(path: Path) -> Notebook:
    try:
        content = json.loads(path.read_bytes())
        if content["nbformat"] != 4 or not all(cell["cell_type"] for cell in content["cells"]):
            raise ValueError(f"nbformat {content['nbformat']}")
        content = in_english(content)
    except (OSError, ValueError, LookupError, TypeError, AttributeError) as error:
        message = tr(
            "This cannot be read as a notebook ({error}). Save it again from JupyterLab.", error=str(error)
        )
        raise InputError(Problem(message, file=str(path))) from None
    return Notebook(path, content)


def in_english(content: dict[str, Any]) -> dict[str, Any]:
    """A translated copy with its unedited paragraphs as they shipped, so that it prints in any language."""
    cells = []
    for cell in content["cells"]:
        if english := cell.get("metadata", {}).get(KEY, {}).get("english"):
            blocks = (english.get(block, block) for block in source(cell).split("\n\n"))
            cell = cell | {"source": "\n\n".join(blocks)}
        cells.append(cell)
    return content | {"cells": cells}
