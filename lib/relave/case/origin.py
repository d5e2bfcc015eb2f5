"""Where a case came from: its files, their hashes, and the line of every key."""

import hashlib
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from relave.case.limits import MAX_BYTES
from relave.errors import InputError, Invalid, Problem
from relave.text import Message, Text, tr

KeyPath = tuple[str | int, ...]
OVERRIDE = "--set"


@dataclass(eq=False)
class Origin:
    path: Path
    overrides: tuple[str, ...] = ()
    hashes: dict[str, str] = field(default_factory=dict)
    contents: dict[Path, str] = field(default_factory=dict)  # the same hashes, by where each file is
    notes: list[Text] = field(default_factory=list)  # how each file was read
    lines: dict[KeyPath, int | None] = field(default_factory=dict)  # None for a key set by an override

    @property
    def name(self) -> str:
        return self.path.stem

    def read(self, name: str) -> bytes:
        """A file that the case names, relative to the case."""
        path = self.path.parent / name.replace("\\", "/")
        try:
            if not path.is_file():  # macOS stores an accent apart from its letter
                path = self.path.parent / unicodedata.normalize("NFD", name.replace("\\", "/"))
            if not path.is_file():
                message = tr(
                    'There is no file "{name}". Put it beside the case, or correct the name.', name=name
                )
                raise Invalid(message)
            if path.stat().st_size > MAX_BYTES:
                message = tr(
                    '"{name}" is larger than {size} MB. Save a copy with only the data.',
                    name=name,
                    size=MAX_BYTES // 10**6,
                )
                raise Invalid(message)
            content = path.read_bytes()
        except OSError as error:
            message = tr('"{name}" cannot be read: {reason}.', name=name, reason=error.strerror)
            raise Invalid(message) from None
        self.contents[path] = hashlib.sha256(content).hexdigest()
        self.hashes[path.name if Path(name).is_absolute() else name] = self.contents[path]
        return content

    def is_current(self) -> bool:
        """Whether every file is still as it was read."""
        try:
            return all(
                hashlib.sha256(path.read_bytes()).hexdigest() == was for path, was in self.contents.items()
            )
        except OSError:
            return False

    def problem(self, message: Message, *at: str | int) -> Problem:
        """A problem placed at the key `at`, or at the nearest key above it that the file has."""
        known = next((at[:n] for n in range(len(at), 0, -1) if at[:n] in self.lines), None)
        line = 1 if known is None else self.lines[known]
        return Problem(message, self.path.name if line else OVERRIDE, line, ".".join(map(str, at)))

    @contextmanager
    def placing(self) -> Iterator[None]:
        """Turn a fault of the case as a whole into the InputError that has its file and line."""
        try:
            yield
        except Invalid as error:
            raise InputError(self.problem(error.message, *error.at)) from None
        except ValueError as error:  # as pydantic does for a single key
            message = tr('"{text}" cannot be used: {reason}.', text=self.path.name, reason=str(error))
            raise InputError(self.problem(message)) from None

    def error(self, message: Message, key: str) -> InputError:
        """The error for a fault that shows only once the calculation is under way."""
        return InputError(self.problem(message, *key_path(key)))


def split_override(override: object) -> tuple[str, str]:
    """The key and the value of KEY=VALUE."""
    name, equals, text = (part.strip() for part in str(override).partition("="))
    if not name or not equals:
        raise Invalid(
            tr('"{text}" is not KEY=VALUE. Write it like "fluid.solids.cw=9 %".', text=str(override))
        )
    return name, text


def key_path(key: str) -> KeyPath:
    """`line.segments.0.wall` or `line.segments[0].wall` as a path."""
    parts = key.replace("[", ".").replace("]", "").split(".")
    return tuple(int(part) if part.isdecimal() else part.strip() for part in parts)
