"""From bytes to numbered lines of text: compression, encodings, line ends and comments."""

from __future__ import annotations

import codecs
import gzip
import io
import os
import re
import warnings
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from inspect import currentframe
from traceback import walk_stack
from typing import IO, Any, NamedTuple, Union

from ..api.convert import MAX_VERTICES
from ..compat import Graph

__all__ = [
    "File",
    "GraphFileError",
    "GraphFileWarning",
    "Line",
    "Source",
    "known_encoding",
    "opened",
    "shown",
]

File = Union[str, "os.PathLike[str]", IO[bytes], IO[str]]

#: Room for the graph6 string of the largest graph allowed.
_LONGEST_LINE = MAX_VERTICES**2 // 12 + 100

#: Comments, empty rows, a spreadsheet's note of its separator, and the fence of pasted code.
_SKIPPED = re.compile(r"#|%|//|[,;\s]*$|\"?sep=.?\"?$|```[a-z0-9]{0,9}$", re.IGNORECASE)
_ERROR_CELL = re.compile(r"#(N/A|DIV/0!|REF!|VALUE!|NUM!|NAME\?)")

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_ARCHIVES = {b"PK\x03\x04": "a zip file or a spreadsheet", b"\xfd7zX": "xz data", b"BZh9": "bzip2"}


class GraphFileError(ValueError):
    r"""
    A file is malformed, ambiguous, truncated or too large. The message has the line and the cause.

    EXAMPLES::

        sage: from io import StringIO
        sage: from sage_perfcol import GraphFileError, read_graphs
        sage: try:
        ....:     next(read_graphs(StringIO("p edge 2 1\ne 1 3")))
        ....: except GraphFileError as error:
        ....:     print(error)
        <input>, line 2: vertex 3 is outside 1..2
    """


class GraphFileWarning(UserWarning):
    """
    A file was read, but something in it, such as a loop, was left out or looks wrong.

    EXAMPLES::

        sage: import warnings
        sage: from sage_perfcol import GraphFileWarning
        sage: warnings.simplefilter("error", GraphFileWarning)  # refuse such files
    """


class Line(NamedTuple):
    """A line that is neither blank nor a comment, stripped, with its number from 1."""

    number: int
    text: str


class Source:
    """An open file: its ``lines``, and the checks and messages that all formats share."""

    def __init__(self, name: str, stream: IO[str]) -> None:
        self.name = name
        self.lines: Iterator[Line] = self._read(stream)

    def error(self, number: int, cause: str) -> GraphFileError:
        """Return the error to raise for the line with this number."""
        return GraphFileError(f"{self.name}, line {number}: {cause}")

    def warn(self, number: int, cause: str) -> None:
        """Warn about the line with this number."""
        callers = (frame.f_globals.get("__package__") for frame, _ in walk_stack(currentframe()))
        level = next((i for i, package in enumerate(callers, 1) if package != __package__), 1)
        warnings.warn(f"{self.name}, line {number}: {cause}", GraphFileWarning, stacklevel=level)

    def check_order(self, number: int, order: int) -> None:
        """Refuse a graph with too many vertices."""
        if order > MAX_VERTICES:
            raise self.error(number, f"{order:,} vertices are past the limit of {MAX_VERTICES:,}")

    def graph(self, vertices: Iterable[Any], edges: Iterable[tuple[int, Any, Any]]) -> Graph:
        """Return the simple graph with the edges ``(line number, u, v)``, and warn of loops."""
        loops: dict[Any, int] = {}

        def proper() -> Iterator[tuple[Any, Any]]:
            for number, u, v in edges:
                if u == v:
                    loops.setdefault(u, number)
                else:
                    yield u, v

        G = Graph(loops=False, multiedges=False)
        G.add_vertices(vertices)
        G.add_edges(proper())
        if loops:
            vertex, number = next(iter(loops.items()))
            more = f", and {len(loops) - 1} more" if len(loops) > 1 else ""
            self.warn(number, f"dropped the loop at vertex {vertex!r}{more}")
        return G

    def _read(self, stream: IO[str]) -> Iterator[Line]:
        number = 1
        try:
            while text := stream.readline(_LONGEST_LINE):
                if len(text) == _LONGEST_LINE:
                    raise self.error(number, "the line is longer than any graph within the limit")
                if "\0" in text:
                    raise self.error(number, "this is binary data, not text")
                # Joined files have a byte-order mark inside, and DOS ends a file with Ctrl-Z.
                text = text.replace("\xa0", " ").strip("\ufeff\u200b\x1a").strip()
                if cell := "#" in text and _ERROR_CELL.search(text):
                    raise self.error(number, f"{cell[0]} is a spreadsheet's error, not a value")
                if not _SKIPPED.match(text):
                    yield Line(number, text)
                number += 1
        except UnicodeError as error:
            raise self.error(number, f"the text from here on cannot be decoded: {error}") from None
        except _DAMAGED as error:
            raise self.error(number, _damaged(error)) from None


_DAMAGED = (EOFError, gzip.BadGzipFile, zlib.error)


def _damaged(error: Exception) -> str:
    return f"the gzip data is truncated or damaged: {error}"


def shown(text: str) -> str:
    """Quote a piece of a file for a message, briefly."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


class _Peeked(io.RawIOBase):
    """A stream whose first bytes are known. It never waits for more than a pipe has ready."""

    def __init__(self, stream: Any) -> None:
        self._read = getattr(stream, "read1", stream.read)
        self.head = b""
        while len(self.head) < 4 and (more := self._read(4 - len(self.head))):
            self.head += more
        self._unread = self.head

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        size = len(buffer)
        data, self._unread = self._unread[:size] or self._read(size), self._unread[size:]
        buffer[: len(data)] = data
        return len(data)


def _encoding(head: bytes, given: str | None) -> str:
    """Return the encoding that the first bytes show, or else the given one, or else UTF-8."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    if given is None and head[:2].count(0) == 1:
        return "utf-16-le" if head[0] else "utf-16-be"
    return given or "utf-8"


def _as_text(name: str, stream: Any, encoding: str | None) -> IO[str]:
    raw = _Peeked(stream)
    if raw.head.startswith(b"\x1f\x8b"):
        try:
            raw = _Peeked(gzip.GzipFile(fileobj=io.BufferedReader(raw)))
        except _DAMAGED as error:
            raise GraphFileError(f"{name}, line 1: {_damaged(error)}") from None
    if raw.head in _ARCHIVES:
        raise GraphFileError(f"{name}, line 1: this is {_ARCHIVES[raw.head]}, not text or gzip")
    # Bytes of an unknown code page do no harm in a comment. A label that has one is refused.
    encoding = _encoding(raw.head, encoding)
    return io.TextIOWrapper(io.BufferedReader(raw), encoding, errors="surrogateescape")


def known_encoding(name: str) -> str:
    """Return the name, after checking that it is a text encoding."""
    try:
        "".encode(name)
    except LookupError:
        raise ValueError(f"unknown encoding {name!r}") from None
    return name


@contextmanager
def opened(file: File, encoding: str | None = None) -> Iterator[Source]:
    """Open a path, or borrow an open file, which is left open."""
    if encoding is not None:
        known_encoding(encoding)
    with ExitStack() as stack:
        stream: Any = file
        if isinstance(file, (str, bytes, os.PathLike)):
            stream = stack.enter_context(open(os.path.expanduser(os.fsdecode(file)), "rb"))
        elif not hasattr(file, "read"):
            raise TypeError(f"expected a path or an open file, not {type(file).__name__}")
        name = getattr(stream, "name", None)
        name = name if name and isinstance(name, str) else "<input>"
        is_text = isinstance(stream.read(0), str)
        yield Source(name, stream if is_text else _as_text(name, stream, encoding))
