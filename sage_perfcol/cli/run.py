"""Run a command over its files, print a line for each graph, and choose the exit code."""

from __future__ import annotations

import errno
import os
import re
import sys
import warnings
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext, suppress
from functools import partial
from itertools import chain

from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm

from ..compat import Graph
from ..files.reader import graphs_in
from ..files.source import GraphFileError, GraphFileWarning, Source, opened
from ..progress import show_progress
from . import answers
from .answers import Answer, Status
from .arguments import parser
from .checks import check_graphs, check_record
from .records import dumps, graph_of, loads, with_graph

__all__ = ["main"]

#: The exit code is the last of these that any graph or file gives.
_SEVERITY = (Status.YES, Status.UNDECIDED, Status.NO, Status.MISTAKE)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run ``perfcol`` with these arguments, or the process's, and return its exit code."""
    try:
        options = parser().parse_args(arguments)
        if hasattr(sys.stdout, "reconfigure"):
            sys.stdout.reconfigure(errors="backslashreplace")
        with warnings.catch_warnings():
            warnings.simplefilter("always", GraphFileWarning)
            warnings.showwarning = lambda message, *_, **__: _complain(f"warning: {message}")
            statuses = {status for name in options.files or "-" for status in _run(name, options)}
        return int(max(statuses, key=_SEVERITY.index, default=Status.YES))
    except KeyboardInterrupt:
        return int(Status.INTERRUPTED)
    except OSError as error:
        # Python flushes standard output again as it exits, and would report that failure too.
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno == errno.EPIPE:
            return int(Status.CLOSED_PIPE)
        _complain(f"cannot write the output: {error.strerror}")
        return int(Status.MISTAKE)


def _complain(message: str) -> None:
    print(f"perfcol: {message}", file=sys.stderr)


def _run(name: str, options: Namespace) -> Iterator[Status]:
    """Print the answers for one file."""
    for status, line in _lines(name, options):
        if status == Status.MISTAKE:
            _complain(line)
        else:
            print(line, flush=True)
        yield status


def _lines(name: str, options: Namespace) -> Iterator[tuple[Status, str]]:
    """Yield the lines for one file. A mistake ends that file, but not the others."""
    try:
        if name == "-" and sys.stdin is None:
            raise OSError(errno.EBADF, "standard input is closed")
        file = getattr(sys.stdin, "buffer", sys.stdin) if name == "-" else name
        with opened(file, options.encoding) as source:
            for number, G, (status, words, fields) in _answers(source, options):
                if options.json:
                    where = {"command": options.command, "file": source.name, "line": number}
                    yield status, dumps({**where, **({} if G is None else with_graph(G)), **fields})
                else:
                    yield status, f"{source.name}:{number}: {words}"
    except GraphFileError as error:
        yield Status.MISTAKE, str(error)
    except OSError as error:
        yield Status.MISTAKE, f"{name}: {error.strerror or error}"
    except MemoryError:
        yield Status.MISTAKE, f"{name}: out of memory"


def _answers(source: Source, options: Namespace) -> Iterator[tuple[int, Graph | None, Answer]]:
    """Yield each answer with its line number, and with the graph if its record should hold it."""
    first = next(source.lines, None)
    if first is None:
        # After a command that failed, an empty pipe must not pass for a successful check.
        if options.command == "verify":
            raise source.error(1, "there is nothing to verify")
        source.warn(1, "there is no graph")
        return
    source.lines = chain([first], source.lines)
    if re.match(r'\{\s*"', first.text):
        if options.command != "verify":
            raise source.error(first.number, "this is JSON, which only 'perfcol verify' reads")
        for line in source.lines:
            record = loads(source, line)
            check = partial(check_record, graph_of(source, line.number, record), record)
            yield line.number, None, _limited(check, options)
        return
    graphs = graphs_in(source, options.format, options.header)
    if options.command == "verify":
        yield (
            first.number,
            None,
            check_graphs((G for _, G in graphs), options.timeout, options.progress),
        )
        return
    for number, G in graphs:
        yield number, G, _limited(partial(_answer, G, options), options)


def _answer(G: Graph, options: Namespace) -> Answer:
    if options.command == "color":
        return answers.color(G, options.algorithm)
    if options.command == "perfect":
        return answers.perfect(G, certificate=options.json)
    return answers.skew(G, options.kind)


def _limited(call: Callable[[], Answer], options: Namespace) -> Answer:
    """Make a call under the time limit, showing its progress if that is asked for."""
    with show_progress() if options.progress else nullcontext():
        if options.timeout is None:
            return call()
        try:
            try:
                alarm(options.timeout)
                return call()
            finally:
                cancel_alarm()
        except AlarmInterrupt:
            return answers.undecided(f"time ran out after {options.timeout:g} s")
