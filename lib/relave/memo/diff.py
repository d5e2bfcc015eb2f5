"""What changed between two revisions: inputs, results and verdicts."""

import json
import math
import re
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from relave.errors import InputError, Problem
from relave.memo.checks import STATUS
from relave.memo.results import FORMAT
from relave.text import Joined, Text, Voice, q, tr

ROUND_OFF = 1e-7
MOST_LINES = 40
"""Of results, in one chapter."""
Check = dict[str, Any]


def compare(old: str, new: str, voice: Voice) -> list[str]:
    """The lines of the comparison, verdicts first. Each revision is a report, a results.json or a case."""
    before, after = _results(old), _results(new)
    pairs = list(_paired(before["checks"], after["checks"]))
    parts: list[tuple[Text, list[Text]]] = [
        (tr("Verdicts that changed"), [_check(a, b) for a, b in pairs if _status(a) != _status(b)]),
        (tr("Inputs that changed"), list(_inputs(before, after))),
        (tr("Results that changed, in SI units as in results.json"), list(_chapters(before, after))),
        (
            tr("Checks whose numbers changed, with the same verdict"),
            [_check(a, b) for a, b in pairs if a and b and _status(a) == _status(b) and _moved(a, b)],
        ),
    ]
    lines = []
    for title, changes in parts:
        if changes:
            lines += [voice.plain(title), *(f"  {voice.plain(change)}" for change in changes), ""]
    if not lines:
        return [voice.plain(tr("No input, result or verdict changed."))]
    return lines[:-1] if parts[0][1] else [voice.plain(tr("No verdict changed.")), "", *lines[:-1]]


def _results(source: str) -> dict[str, Any]:
    path = Path(source)
    if not path.is_dir() and path.suffix.lower() != ".json":
        from relave.memo.job import Job, write_memorandum

        with TemporaryDirectory(prefix="relave-") as out:
            return write_memorandum(Job(case=source, out=Path(out), formats=("json",))).results
    path = path / "results.json" if path.is_dir() else path
    try:
        results = json.loads(path.read_bytes())
    except OSError:
        message = tr("This file cannot be read. Give a report's folder, its results.json, or a case.")
        raise InputError(Problem(message, str(path))) from None
    except (ValueError, RecursionError):
        results = None
    if not (
        isinstance(results, dict)
        and results.get("format") == FORMAT
        and isinstance(results.get("chapters"), dict)
        and isinstance(results.get("inputs", {}), dict)
        and isinstance(results.get("checks"), list)
        and all(isinstance(check, dict) and check.get("status") in STATUS for check in results["checks"])
    ):
        raise InputError(
            Problem(tr("This is not a results.json that this version of Relave reads."), str(path))
        )
    return results


def _change(name: Text, old: Text, new: Text) -> Text:
    return Joined((name, Joined((old, new), " → ")), ": ")


def _inputs(before: dict[str, Any], after: dict[str, Any]) -> Iterator[Text]:
    if before.get("version") != after.get("version"):
        yield _change("Relave", before.get("version"), after.get("version"))
    old, new = (results.get("inputs", {}).get("values", {}) for results in (before, after))
    changed = [key for key in {**old, **new} if old.get(key) != new.get(key)]
    for key in changed:
        yield _change(key, old.get(key), new.get(key))
    # The case itself comes first, and its keys have said what changed in it.
    old, new = (list(results.get("inputs", {}).get("files", {}).items()) for results in (before, after))
    for name in {**dict(old[1:]), **dict(new[1:])}:
        if dict(old).get(name) != dict(new).get(name):
            yield _change(
                f"{name} (SHA-256)", *((dict(files).get(name) or "")[:8] or None for files in (old, new))
            )


def _flat(value: Any, key: str) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict | list):
        for name, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _flat(item, f"{key}.{name}")
    else:
        yield key, value


def _differs(old: Any, new: Any) -> bool:
    if isinstance(old, int | float) and isinstance(new, int | float):
        return not math.isclose(old, new, rel_tol=ROUND_OFF, abs_tol=1e-12)
    return bool(old != new)


def _chapters(before: dict[str, Any], after: dict[str, Any]) -> Iterator[Text]:
    for chapter in {**before["chapters"], **after["chapters"]}:
        if chapter not in before["chapters"]:
            yield tr("{chapter}: the chapter is new", chapter=chapter)
        elif chapter not in after["chapters"]:
            yield tr("{chapter}: the chapter is gone", chapter=chapter)
        else:
            old, new = (dict(_flat(results["chapters"][chapter], chapter)) for results in (before, after))
            changed = [key for key in {**old, **new} if _differs(old.get(key), new.get(key))]
            # A chapter's own results matter more than the rows of its lists.
            shown = set(sorted(changed, key=lambda key: key.count("."))[:MOST_LINES])
            yield from (_result(key, old.get(key), new.get(key)) for key in changed if key in shown)
            if len(changed) > MOST_LINES:
                yield tr("{chapter}: {count} more", chapter=chapter, count=len(changed) - MOST_LINES)


def _result(key: str, old: Any, new: Any) -> Text:
    if not (isinstance(old, float) and isinstance(new, float)):
        return _change(key, *(str(value) if isinstance(value, bool) else value for value in (old, new)))
    digits = next(n for n in range(4, 18) if f"{old:.{n}g}" != f"{new:.{n}g}")
    line = _change(key, q(old, digits=digits), q(new, digits=digits))
    return Joined((line, f"({100 * (new - old) / abs(old):+.3g} %)"), " ") if abs(old) > 1e-9 else line


def _paired(before: list[Check], after: list[Check]) -> Iterator[tuple[Check | None, Check | None]]:
    """Each check with itself in the other revision, though the chainage or flow in its place has moved."""
    old, new = list(before), list(after)
    for pattern in (r"$^", r"[−\d][\d.\u202f]*\u00a0", r".*"):
        waiting: dict[tuple[str, ...], list[Check]] = {}
        for check in old:
            waiting.setdefault(_identity(check, pattern), []).append(check)
        unmatched = []
        for check in new:
            if same := waiting.get(_identity(check, pattern)):
                yield same.pop(0), check
            else:
                unmatched.append(check)
        old, new = [check for same in waiting.values() for check in same], unmatched
    yield from ((check, None) for check in old)
    yield from ((None, check) for check in new)


def _identity(check: Check, ignored: str) -> tuple[str, ...]:
    return str(check.get("id")), str(check.get("title")), re.sub(ignored, "", str(check.get("where")))


def _status(check: Check | None) -> str | None:
    return check["status"] if check else None


def _moved(old: Check, new: Check) -> bool:
    return any(_differs(old.get(name), new.get(name)) for name in ("value", "limit"))


def _check(old: Check | None, new: Check | None) -> Text:
    check = new or old
    assert check is not None
    words = (
        tr(check["title"]) if check.get("title") else None,
        f"[{check.get('id')}]",
        check.get("where") or None,
    )
    return _change(Joined(tuple(word for word in words if word), " "), _verdict(old), _verdict(new))


def _verdict(check: Check | None) -> Text:
    if check is None:
        return tr("absent")
    word = STATUS[check["status"]]
    if not all(isinstance(check.get(name), int | float) for name in ("value", "limit")):
        return word
    value, limit = (q(check[name], check.get("unit", ""), 5) for name in ("value", "limit"))
    return tr("{verdict} ({value}, limit {limit})", verdict=word, value=value, limit=limit)
