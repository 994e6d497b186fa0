"""Local worker processes that never import the user's main script.

The pools of multiprocessing either fork, which is unsafe once threads run, or import ``__main__`` again,
which fails in a script without a guard. These workers are new interpreters that talk in pickles over their
standard input and output, and end the moment that their parent does.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import warnings
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from threading import Thread
from typing import Any

from qforder import limits
from qforder.options import set_options, settings

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class LocalProcesses:
    """An executor for a ``with`` block. A thread for each process hands it a job and waits for the answer."""

    def __init__(self, count: int) -> None:
        self._max_workers = count
        self._threads = ThreadPoolExecutor(count)
        self._processes: list[subprocess.Popen[bytes]] = []
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        self._options = {"backend": settings.backend, "limits": dict(limits.current)}

    def __enter__(self) -> LocalProcesses:
        return self

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        if len(self._processes) < self._max_workers:
            command = [sys.executable, "-c", _START, *map(str, sys.path)]
            # In a session of its own, a worker does not get the terminal's Ctrl-C; its parent ends it.
            process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
            )
            self._processes.append(process)
            self._idle.put(process)
        return self._threads.submit(self._call, function, arguments)

    def _call(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        process = self._idle.get()
        assert process.stdin is not None
        assert process.stdout is not None
        try:
            pickle.dump((self._options, function, arguments), process.stdin)
            process.stdin.flush()
            error, result = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            process.kill()
            raise RuntimeError(
                f"a worker process ended early, with status {process.wait()}; "
                "repeat the call, and a table in a folder goes on where it stopped"
            ) from None
        finally:
            self._idle.put(process)
        if error is not None:
            raise error
        return result

    def __exit__(self, *exception: object) -> None:
        for process in self._processes:
            process.kill()
        self._threads.shutdown(cancel_futures=True)
        for process in self._processes:
            with suppress(OSError), process:  # closes its pipes and waits for it
                pass


def serve() -> None:
    """Answer jobs until the parent closes the pipe or dies."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a stray print must not land among the answers
    warnings.simplefilter("ignore")  # or every worker would repeat what the parent has said
    jobs: SimpleQueue[Any] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                jobs.put(pickle.load(sys.stdin.buffer))
        finally:
            os._exit(0)

    Thread(target=listen, daemon=True).start()
    while True:
        options, function, arguments = jobs.get()
        set_options(threads=1, progress=False, **options)
        answer: tuple[Exception | None, Any]
        try:
            answer = None, function(*arguments)
        except Exception as error:
            answer = error, None
        try:
            pickle.dump(answer, answers)
            answers.flush()
        except BrokenPipeError:
            os._exit(0)
