"""A process that writes memoranda, one after another, on one kernel.

It takes tasks on its standard input and answers on its standard output. Its input closes when the batch
ends, is interrupted or is killed, and the worker then ends at once, with all that it has started.
"""

import gc
import os
import pickle
import shutil
import signal
import sys
import traceback
from collections import Counter
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path
from queue import SimpleQueue
from threading import Thread
from typing import BinaryIO

import psutil
from jupyter_core.utils import run_sync

from relave.batch import receipts
from relave.batch.model import Verdict
from relave.errors import InputError
from relave.memo import checks, folder
from relave.memo.chapter import Chapter
from relave.memo.crash import Crash
from relave.memo.job import Job, write_memorandum
from relave.memo.kernel import Kernel, started_kernel
from relave.memo.prose import plain
from relave.text import tr


class Writer:
    """Its kernel starts with the first line that needs one, and is replaced after a crash."""

    def __init__(self) -> None:
        self._stack = ExitStack()
        self._kernel: Kernel | None = None

    def verdict(self, job: Job, setup: str) -> Verdict:
        try:
            return self._written(job, setup)
        except InputError as error:
            return Verdict("bad_input", errors=[problem.describe(job.voice) for problem in error.problems])
        except Crash as error:
            message, detail = error.message, error.detail
        except Exception:
            message, detail = tr("This is a fault in Relave."), traceback.format_exc()
        self._kernel = None
        self._stack.close()
        return Verdict("crashed", errors=[job.voice.plain(message)], detail=detail)

    def _running(self) -> Kernel:
        if self._kernel is None or not run_sync(self._kernel.manager.is_alive)():
            self._stack.close()
            self._kernel = self._stack.enter_context(started_kernel())
        return self._kernel

    def _written(self, job: Job, setup: str) -> Verdict:
        from relave.case import load_case

        assert job.out
        made_from = receipts.fingerprint(
            setup, job.overrides, load_case(job.case, job.overrides).origin.hashes
        )
        if verdict := receipts.earlier(job.out, made_from):
            return verdict
        results: dict[str, str] = {}

        def note_results(chapter: Chapter, place: int, count: int) -> None:
            for record in chapter.records("headline"):
                label = plain(record["caption"])
                label = f"{label} ({plain(chapter.title)})" if label in results else label
                results[label] = plain(record["body"])

        outcome = write_memorandum(job, note_results, self._running())
        failed = (check for check in outcome.checks if checks.status(check) == "fail")
        verdict = Verdict(
            checks.worst(outcome.checks),
            title=outcome.results["title"],
            counts=dict(Counter(map(checks.status, outcome.checks))),
            failed=list(
                dict.fromkeys(plain(", ".join(filter(None, (c["title"], c["where"])))) for c in failed)
            ),
            results=results,
        )
        receipts.keep(job.out, made_from, outcome.written, verdict)
        return replace(verdict, warnings=list(map(job.voice.plain, outcome.remarks(lambda path: path.name))))


def _release_memory(scratch: Path) -> None:
    gc.collect()  # A line's notebooks are held in cycles.
    if typst := sys.modules.get("typst"):
        # Typst keeps a document's layout, some 200 MB, until ten more have been compiled.
        (blank := scratch / "blank.typ").touch()
        with suppress(typst.TypstError):
            compiler = typst.Compiler(str(blank), root=str(scratch), ignore_system_fonts=True)
            for _ in range(11):
                compiler.compile()


def _listen(stream: BinaryIO, tasks: SimpleQueue[tuple[Job, str]], scratch: Path) -> None:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            tasks.put(pickle.load(stream))
    _leave(scratch)


def _leave(scratch: Path) -> None:
    try:
        folder.LANDING.acquire()
        children = psutil.Process().children(recursive=True)
        for child in children:
            with suppress(psutil.Error):
                child.kill()
        psutil.wait_procs(children, timeout=2)
        shutil.rmtree(scratch, ignore_errors=True)
        scratch.parent.rmdir()  # The last worker to leave succeeds.
    finally:
        os._exit(0)


def main() -> None:
    scratch = Path(sys.argv[1])
    # The two pipes are moved out of reach of whatever prints, and of the programs that are started.
    questions, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]  # slow, and not needed
    signal.signal(signal.SIGTERM, lambda *_: Thread(target=_leave, args=[scratch]).start())
    tasks: SimpleQueue[tuple[Job, str]] = SimpleQueue()
    Thread(target=_listen, args=[questions, tasks, scratch], daemon=True).start()
    writer = Writer()
    try:
        while True:
            pickle.dump(writer.verdict(*tasks.get()), answers)
            answers.flush()
            _release_memory(scratch)
    except OSError:
        pass  # The batch is gone.
    except Exception:
        traceback.print_exc()
    finally:
        _leave(scratch)


if __name__ == "__main__":
    main()
