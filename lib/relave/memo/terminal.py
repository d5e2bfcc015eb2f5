"""What a run says in the terminal."""

import os
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TextIO

from relave.memo import checks
from relave.memo.chapter import Chapter
from relave.memo.job import Outcome
from relave.memo.prose import plain
from relave.record import CheckRecord
from relave.text import Text, Voice, tr


@dataclass(frozen=True)
class Terminal:
    voice: Voice

    def progress(self, chapter: Chapter, place: int, count: int) -> None:
        title = plain(chapter.title)
        if chapter.left_out:
            title = self.voice.plain(tr("{chapter}: left out, the case has no data for it", chapter=title))
        write_line(f"[{place}/{count}] {title}", sys.stdout)

    def report(self, outcome: Outcome) -> None:
        say = self.voice.plain
        lines = [""]
        for check in sorted(outcome.checks, key=checks.severity):
            if checks.status(check) != "pass":
                lines += self._check(check)
        lines += [say(checks.verdict(outcome.checks)), say(checks.tally(outcome.checks)), ""]
        lines += [say(tr("Wrote {file}", file=str(path))) for path in outcome.written]
        write_line("\n".join(lines), sys.stdout)
        self.warn(outcome.remarks())

    def warn(self, messages: Iterable[Text]) -> None:
        for message in messages:
            write_line(self.voice.plain(message), sys.stderr)

    def _check(self, check: CheckRecord) -> list[str]:
        say = self.voice.plain
        status = checks.status(check)
        line = ", ".join(filter(None, (check["title"], check["where"])))
        if status != "not_checked" and check["limit"]:
            line += f": {check['value']} ({say(tr('Limit')).lower()} {check['limit']})"
        details = [f"    {plain(text)}" for text in (check["reason"], check["remedy"]) if text]
        return [f"{say(checks.STATUS[status]).upper()}  {plain(line)}", *details, ""]


def write_line(text: str, stream: TextIO) -> None:
    try:
        print(text, file=stream, flush=True)
    except BrokenPipeError:
        # Whoever was reading has stopped, as `head` does. The report is still wanted.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
