"""Walk an XML file without building its tree, and choose among the routes that it holds."""

import math
from collections.abc import Mapping, Sequence
from typing import TypeVar

from relave.case.decoding import decode
from relave.case.limits import MAX_ROWS
from relave.errors import InputError, Invalid, Problem
from relave.text import Message, tr

MAX_DEPTH = 100
MAX_ELEMENTS = 10 * MAX_ROWS
MOST_LISTED = 12
T = TypeVar("T")


class Walker:
    """Calls `opened` and `closed` for each element. `path` holds the open tags, without namespaces."""

    format = root = ""
    point_tags: tuple[str, ...] = ()

    def __init__(self, file: str) -> None:
        self.file = file
        self.path: list[str] = []
        self.points = self._elements = 0
        self._text: list[str] = []

    def opened(self, tag: str, attributes: Mapping[str, str]) -> None:
        raise NotImplementedError

    def closed(self, tag: str, text: str) -> None:
        """`path` ends with the element's parent."""
        raise NotImplementedError

    def walk(self, content: bytes) -> None:
        from defusedxml import DefusedXmlException
        from defusedxml.ElementTree import DefusedXMLParser, ParseError

        text = decode(content)[0].lstrip()
        self.require_few(sum(text.count(f"<{tag}") for tag in self.point_tags))
        parser = DefusedXMLParser(target=self, forbid_dtd=True)
        self._expat = parser.parser
        try:
            parser.feed(text)
            parser.close()
        except DefusedXmlException:
            message = tr(
                "The file has a DOCTYPE, which can declare XML entities, and these are not read. "
                "Remove it, or export the route again."
            )
            raise self.fault(message) from None
        except ParseError as error:
            message = tr("The XML is broken or cut short here. Export the route again.")
            raise self.fault(message, error.position[0]) from None

    @property
    def line(self) -> int:
        return int(self._expat.CurrentLineNumber)

    def fault(self, message: Message, line: int | None = None) -> InputError:
        return InputError(Problem(message, self.file, line or self.line))

    def note(self, count: int, name: str, detail: str = "") -> Message:
        read = {"file": self.file, "name": name, "format": self.format + detail}
        return tr('{file}: {count} points of "{name}", read as {format}.', count=count, **read)

    def require_few(self, points: int) -> None:
        if points > MAX_ROWS:
            message = tr(
                '"{file}" has more than {count} points, which is the most that is read. Thin the route.',
                file=self.file,
                count=MAX_ROWS,
            )
            raise Invalid(message)

    def count(self, points: int) -> None:
        self.points += points
        self.require_few(self.points)

    def number(self, text: str | None, line: int | None = None) -> float:
        try:
            value = float(text or "")
        except ValueError:
            value = math.nan
        if not abs(value) < 1e12:
            message = tr('A number is expected here, and the file has "{text}".', text=(text or "")[:40])
            raise self.fault(message, line)
        return value

    # The parser calls these three.

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        tag = tag.rpartition("}")[2]
        self._elements += 1
        if not self.path and tag.casefold() != self.root.casefold():
            message = tr(
                'This is not {format}: it starts with "{tag}". Export the route again.',
                format=self.format,
                tag=tag[:40],
            )
            raise self.fault(message)
        if len(self.path) >= MAX_DEPTH or self._elements > MAX_ELEMENTS:
            message = tr(
                "The XML has more than {count} elements or {depth} levels. Export the route alone.",
                count=MAX_ELEMENTS,
                depth=MAX_DEPTH,
            )
            raise self.fault(message)
        self.opened(tag, attributes)
        self.path.append(tag)
        self._text.clear()

    def data(self, text: str) -> None:
        self._text.append(text)

    def end(self, _: str) -> None:
        text = "".join(self._text)
        self._text.clear()
        tag = self.path.pop()
        if self.path:
            self.closed(tag, text)


def choose(routes: Sequence[tuple[Sequence[str], T]], name: str | None, file: str) -> tuple[str, T]:
    """The one route, or the one that has `name` among its names or as its number. The first name is shown."""
    numbered = list(enumerate(routes, 1))
    found = numbered
    if name is not None:
        wanted = name.strip().casefold()
        found = [(n, route) for n, route in numbered if wanted in (text.casefold() for text in route[0])]
        found = found or [(n, route) for n, route in numbered if str(n) == wanted]
    if len(found) == 1:
        number, (names, route) = found[0]
        return names[0] or str(number), route
    listing = "; ".join(f'{n} "{route[0][0][:60]}"' for n, route in (found or numbered)[:MOST_LISTED])
    listing += "; …" * (len(found or numbered) > MOST_LISTED)
    if not found:
        message = tr('"{file}" has no route of this name. It has: {names}.', file=file, names=listing)
        raise Invalid(message, "name")
    message = tr(
        '"{file}" has several routes: {names}. Choose one by its name or number, like {example}.',
        file=file,
        names=listing,
        example=f"profile: {{file: {file}, name: {found[0][0]}}}",
    )
    raise Invalid(message)
