"""The files of the first release, and how today's results are held against its own."""

import json
from pathlib import Path

from pytest import approx

RELEASE = Path(__file__).parent / "0.1.0"
CASES = sorted(path.stem for path in (RELEASE / "results").glob("*.json"))
KEYS = [path.stem.partition("_")[2] for path in sorted((RELEASE / "notebooks").glob("*.ipynb"))]
SURFACE = json.loads((RELEASE / "surface.json").read_bytes())


def results_of(case):
    return json.loads((RELEASE / "results" / f"{case}.json").read_bytes())


def lost(old, new, path=""):
    """Each key of `old` that `new` lacks or gives another value. `new` may have more keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            yield from lost(value, new[key], f"{path}.{key}") if key in new else [f"{path}.{key} is gone"]
    elif isinstance(old, list) and isinstance(new, list) and path.endswith(".reasons"):
        yield from unmatched(old, new, path)  # a candidate may miss more checks than it was once put to
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, pair in enumerate(zip(old, new, strict=True)):
            yield from lost(*pair, f"{path}.{index}")
    elif new != (approx(old, rel=1e-5, abs=1e-7) if isinstance(old, float) else old):
        yield f"{path} was {old!r} and is {new!r}"


def unmatched(old, new, path):
    """Each entry of `old` that no entry of `new` keeps, in any order."""
    return [f"{path} lacks {entry}" for entry in old if all(any(lost(entry, other)) for other in new)]


def verdicts(checks):
    """The checks without their sentences, which may be reworded."""
    return [{key: text for key, text in c.items() if key not in ("reason", "remedy")} for c in checks]
