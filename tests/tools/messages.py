"""Find every message that the reader can meet, and list those that the Spanish catalogue lacks.

python tests/tools/messages.py [PATH ...]     prints empty .po entries for the messages under PATH
"""

import ast
import json
import re
import sys
from pathlib import Path

from relave.case.document import parse_yaml
from relave.memo.prose import paragraphs
from relave.paths import DATA
from relave.text.catalogue import catalogue, normalised

ROOT = DATA.parent


def _in_code(source):
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(func=ast.Name(id="tr" | "N_"), args=[ast.Constant(value=str(text)), *_]):
                yield text
            case ast.FunctionDef(decorator_list=[ast.Call(func=ast.Name(id="formula"))]):
                yield ast.get_docstring(node).splitlines()[0].rstrip(".")


def _in_notebook(source):
    for cell in json.loads(source)["cells"]:
        text = "".join(cell["source"])
        if cell["cell_type"] == "code":
            yield from _in_code(text)
        else:
            yield from paragraphs(text)


def _in_data(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(value, dict | list):
            yield from _in_data(value)
        elif isinstance(key, str) and (key == "title" or key.endswith("text")):
            yield value


def messages(*under):
    """Each message that has words in it, and the first file that it stands in."""
    found = {}
    data = [
        path for path in DATA.rglob("*.yaml") if path.parent.name in ("criteria", "references", "catalogues")
    ]
    for path in sorted([*(ROOT / "lib").rglob("*.py"), *(ROOT / "notebooks").glob("*.ipynb"), *data]):
        if under and not any(path.is_relative_to(Path(folder).resolve()) for folder in under):
            continue
        source = path.read_text(encoding="utf-8")
        read = {".py": _in_code, ".ipynb": _in_notebook, ".yaml": lambda text: _in_data(parse_yaml(text, ""))}
        for message in read[path.suffix](source):
            if re.search("[A-Za-z]", re.sub(r"\{\w+\}", "", message)):
                found.setdefault(normalised(message), path.relative_to(ROOT).as_posix())
    return found


if __name__ == "__main__":
    for message in messages(*sys.argv[1:]):
        if message not in catalogue("es"):
            print(f'msgid {json.dumps(message, ensure_ascii=False)}\nmsgstr ""\n')
