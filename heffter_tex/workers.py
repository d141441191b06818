"""Work on several cores that ends, with a message, whatever becomes of a process."""

import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator, MutableSequence
from concurrent.futures import Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from itertools import islice
from multiprocessing import active_children, get_context, parent_process
from multiprocessing.process import BaseProcess
from threading import Thread
from typing import TypeVar

from heffter_tex.errors import WorkerError

Task = TypeVar("Task")
Result = TypeVar("Result")

_BATCHES_AHEAD = 4
_WATCH_SECONDS = 1.0
_STOPS = {signal.SIGINT, signal.SIGTERM}
# In a worker: two shared numbers for each batch under way, its process and the task in hand.
_at_work: MutableSequence[int] = []


def in_order(
    work: Callable[[Task], Result],
    batches: Iterable[list[Task]],
    jobs: int,
    name: Callable[[Task], str],
) -> Iterator[Result]:
    """Only a few batches are ever ahead of the reader. Closing this stops the processes."""
    context, ahead = get_context("spawn"), _BATCHES_AHEAD * jobs
    at_work = context.RawArray("q", 2 * ahead)
    others, workers = set(active_children()), set[BaseProcess]()
    pool = ProcessPoolExecutor(jobs, context, _start, (at_work,))
    numbered = enumerate(batches)
    pending: deque[tuple[int, list[Task], Future[list[Result]]]] = deque()
    try:
        while True:
            for number, batch in islice(numbered, ahead - len(pending)):
                slot = 2 * (number % ahead)
                with _stops_held_back():
                    pending.append((slot, batch, pool.submit(_run, work, batch, slot)))
                    workers |= set(active_children()) - others
            if not pending:
                return
            yield from _awaited(pending[0][2], workers)
            pending.popleft()
    except BrokenProcessPool:
        # The pool ends the other workers with SIGTERM.
        dead = {x.pid for x in workers if x.exitcode not in (None, -signal.SIGTERM)}
        dead = dead or {x.pid for x in workers}
        lost = [batch[at_work[slot + 1]] for slot, batch, _ in pending if at_work[slot] in dead]
        task = f"at {' or '.join(map(name, lost))}" if lost else "between two cases"
        raise WorkerError(
            f"a worker process died {task}, perhaps for lack of memory; try fewer --jobs"
        ) from None
    finally:
        with _stops_held_back():
            # A worker may die halfway through a reply, for which the pool would wait for ever.
            replies = pool._result_queue
            for worker in workers:
                worker.kill()
            if replies is not None:
                replies._writer.close()  # type: ignore[attr-defined]
            pool.shutdown(cancel_futures=True)


def _awaited(future: Future[Result], workers: set[BaseProcess]) -> Result:
    while not wait([future], timeout=_WATCH_SECONDS).done:
        if not all(worker.is_alive() for worker in workers):
            raise BrokenProcessPool
    return future.result()


@contextmanager
def _stops_held_back() -> Iterator[None]:
    """A process that is started here inherits this, so no signal meets it unprepared."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _STOPS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start(at_work: MutableSequence[int]) -> None:
    global _at_work
    _at_work = at_work
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPS)
    Thread(target=_die_with_the_parent, daemon=True).start()


def _die_with_the_parent() -> None:
    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(work: Callable[[Task], Result], batch: list[Task], slot: int) -> list[Result]:
    results = []
    for position, task in enumerate(batch):
        _at_work[slot : slot + 2] = [os.getpid(), position]
        results.append(work(task))
    _at_work[slot] = 0
    return results
