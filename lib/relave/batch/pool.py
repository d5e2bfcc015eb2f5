"""Worker processes, one to a core, each replaced when it dies or has done its share."""

import os
import pickle
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from tempfile import mkdtemp
from typing import Any

from relave.batch.model import Verdict
from relave.batch.workspace import Workspace
from relave.memo.job import Job
from relave.text import tr

# Whatever a library or a user's notebook leaks is given back after this many memoranda.
LINES_PER_WORKER = 50
_PATIENCE = 10  # seconds for a worker to leave before it is killed
_THREADS = ("OMP", "OPENBLAS", "MKL", "NUMBA", "RAYON")
_ONE_THREAD = dict.fromkeys([*(f"{name}_NUM_THREADS" for name in _THREADS), "VECLIB_MAXIMUM_THREADS"], "1")


class _Worker:
    def __init__(self, workspace: Workspace) -> None:
        workspace.scratch.mkdir(mode=0o700, exist_ok=True)
        scratch = mkdtemp(dir=workspace.scratch)
        # Ctrl-C reaches the batch alone. A worker holds the folder's lock too, should it outlive the batch.
        apart: dict[str, Any] = {"start_new_session": True, "pass_fds": [workspace.lock]}
        if sys.platform == "win32":
            apart = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-X", "utf8", "-m", "relave.batch.worker", scratch],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _ONE_THREAD | {"TMPDIR": scratch, "MALLOC_ARENA_MAX": "2"},
            **apart,
        )
        self.written = 0

    def ask(self, job: Job, setup: str) -> Verdict:
        assert self.process.stdin and self.process.stdout
        try:
            self.process.stdin.write(pickle.dumps((job, setup)))
            self.process.stdin.flush()
            verdict: Verdict = pickle.load(self.process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self.written = LINES_PER_WORKER
            message = tr("The process that was writing this memorandum died. It may have run out of memory.")
            return Verdict("crashed", errors=[job.voice.plain(message)])
        self.written += not verdict.kept
        return verdict

    def dismiss(self) -> None:
        assert self.process.stdin
        with suppress(OSError):
            self.process.stdin.close()

    def end(self) -> None:
        assert self.process.stdout
        self.dismiss()
        try:
            self.process.wait(_PATIENCE)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self.process.stdout.close()


def run_jobs(
    jobs: Mapping[int, Job],
    setup: str,
    workers: int,
    workspace: Workspace,
    done: Callable[[int, Verdict], None],
) -> None:
    """Call `done` with each job's number and verdict as it ends. No worker outlives this call."""
    waiting = deque(jobs)
    alive: list[_Worker] = []
    idle: list[_Worker] = []
    busy: dict[Future[Verdict], tuple[int, _Worker]] = {}
    with ThreadPoolExecutor(workers) as threads:
        try:
            while waiting or busy:
                while waiting and len(busy) < workers:
                    if not idle:
                        alive.append(_Worker(workspace))
                    number, worker = waiting.popleft(), idle.pop() if idle else alive[-1]
                    busy[threads.submit(worker.ask, jobs[number], setup)] = number, worker
                # On Windows, Ctrl-C does not end a wait that has no timeout.
                for future in wait(busy, timeout=0.5, return_when=FIRST_COMPLETED).done:
                    number, worker = busy.pop(future)
                    done(number, future.result())
                    if worker.written < LINES_PER_WORKER:
                        idle.append(worker)
                    else:
                        worker.end()
                        alive.remove(worker)
        finally:
            for worker in alive:
                worker.dismiss()
            for worker in alive:
                worker.end()
