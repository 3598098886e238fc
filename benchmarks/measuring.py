"""
Run each call in a child process, under a limit that the kernel enforces.

Times and limits are processor time. Every tool here has one thread, so that is its running time on
a quiet machine, and a busy one disturbs it little.
"""

from __future__ import annotations

import os
import resource
import signal
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from multiprocessing import get_context
from multiprocessing.connection import wait
from typing import Any, NamedTuple

from .cases import Case
from .tools import Tool

__all__ = ["Call", "Result", "measure", "measure_all"]

#: A call is repeated until the repeats have taken this many seconds, or are this many.
REPEAT_SECONDS, REPEATS = 0.5, 25

#: The seconds allowed for preparing a tool's input, and again for checking its answer.
UNTIMED_SECONDS = 120


class Call(NamedTuple):
    """One tool's attempt at a job, with its limit in seconds."""

    job: str
    tool: Tool
    limit: float


class Result(NamedTuple):
    """``status`` is ok, timeout, error, wrong or unchecked; ``value`` is the answer or error."""

    job: str
    graph: str
    tool: str
    limit: float
    status: str
    seconds: float | None = None
    megabytes: float | None = None
    value: Any = None
    vertices: int | None = None
    edges: int | None = None


def _start(work: Callable[[], Iterable[Any]]) -> tuple[Any, Any]:
    """Start a child that sends what ``work`` yields; return the pipe and the process."""
    context = get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def child() -> None:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.signal(signal.SIGPROF, signal.SIG_DFL)
        warnings.simplefilter("ignore")
        for message in work():
            sender.send(message)

    process = context.Process(target=child)
    process.start()
    sender.close()
    return receiver, process


def _limited(seconds: float, function: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    """Return the time and the result of a call. At the limit this process is killed."""
    signal.setitimer(signal.ITIMER_PROF, seconds)
    start = time.thread_time()
    answer = function(*arguments)
    elapsed = time.thread_time() - start
    signal.setitimer(signal.ITIMER_PROF, 0)
    return elapsed, answer


def _peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def _attempt(G: Any, call: Call) -> Iterator[dict[str, Any]]:
    """Yield what is known at each stage, for the case that the next one is killed."""
    tool, failure = call.tool, "error"
    try:
        prepared = _limited(UNTIMED_SECONDS, tool.prepare, G)[1]
        yield {"status": "timeout"}
        seconds, answer = _limited(call.limit, tool.call, prepared)
        times, megabytes = [seconds], _peak_megabytes()
        while sum(times) < min(REPEAT_SECONDS, call.limit / 4) and len(times) < REPEATS:
            times.append(_limited(call.limit, tool.call, prepared)[0])
        yield {"status": "unchecked", "seconds": min(times), "megabytes": megabytes}
        failure = "wrong"
        yield {"status": "ok", "value": _limited(UNTIMED_SECONDS, tool.check, G, answer)[1]}
    except Exception as error:
        yield {"status": failure, "value": f"{type(error).__name__}: {error}"[:200]}


def measure(name: str, G: Any, call: Call) -> Result:
    """Time one call in a child process, and check its answer there."""
    result = Result(call.job, name, call.tool.name, call.limit, "error")
    if not isinstance(G, list):
        result = result._replace(vertices=int(G.order()), edges=int(G.size()))
    receiver, process = _start(lambda: _attempt(G, call))
    with receiver:
        try:
            while True:
                result = result._replace(**receiver.recv())
        except EOFError:
            process.join()
    if process.exitcode not in (0, -signal.SIGPROF):
        return result._replace(status="error", value=f"exit status {process.exitcode}")
    return result


def _measure_case(case: Case, calls: list[Call]) -> Iterator[Result]:
    os.dup2(2, 1)  # Solvers that print must not write into the report.
    G = case.build()
    return (measure(case.name, G, call) for call in calls)


def measure_all(work: list[tuple[Case, list[Call]]], jobs: int) -> Iterator[Result]:
    """Yield results as they come, with ``jobs`` graphs in hand at a time."""
    waiting = work[::-1]
    running: dict[Any, tuple[Any, Case]] = {}
    while waiting or running:
        while waiting and len(running) < jobs:
            case, calls = waiting.pop()
            receiver, process = _start(partial(_measure_case, case, calls))
            running[receiver] = process, case
        arrived: list[Any] = wait(list(running))
        for ready in arrived:
            try:
                yield ready.recv()
            except EOFError:
                process, case = running.pop(ready)
                process.join()
                if process.exitcode:
                    raise RuntimeError(f"could not build or measure {case.name}") from None
