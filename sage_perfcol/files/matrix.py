"""Adjacency matrices of 0 and 1, bare or with labels. A blank line separates two of them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from ..compat import Graph
from .fields import integer, labels, split
from .source import Line, Source, shown

__all__ = ["is_matrix", "read_matrix"]

_ENTRIES = {"0": 0, "1": 1, "0.": 0, "1.": 1, "false": 0, "true": 1}
_PACKED = re.compile("[01]{2,}")


def _entry(field: str) -> int | None:
    value = _ENTRIES.get(field.lower())
    if value is None:
        value = integer(field)
    return value if value in (0, 1) else None


def _row(text: str) -> list[str]:
    return list(text) if _PACKED.fullmatch(text) else split(text)


def _is_binary(fields: list[str]) -> bool:
    return all(_entry(field) is not None for field in fields)


def _is_numeric(fields: list[str]) -> bool:
    return None not in map(integer, fields)


def is_matrix(source: Source, sample: list[Line]) -> bool:
    """Tell a matrix from an edge list. Raise an error for the few files that could be both."""
    if all(_PACKED.fullmatch(text) for _, text in sample):
        return True
    rows = [split(text) for _, text in sample]
    if _could_be_both(rows):
        cause = "this may be a matrix or an edge list; give the format, 'matrix' or 'edgelist'"
        raise source.error(sample[0].number, cause)
    body = rows[1:] or rows
    if max(map(len, body)) <= 3:
        labelled = len(body) == 2 and rows[0][-2:] == [row[0] for row in body if len(row) == 3]
        return any(len(row) == 3 for row in body) and all(_is_binary(r[labelled:]) for r in body)
    # Without a header, wide rows of other numbers are a matrix too, and its reader says what is
    # wrong with it.
    fits = _is_numeric if _is_numeric(rows[0]) else _is_binary
    return 2 * sum(len(row) > 2 and fits(row[1:]) for row in body) > len(body)


def _could_be_both(rows: list[list[str]]) -> bool:
    """Return whether the rows are a symmetric square that would also be another graph's edges."""
    entries = [field for row in rows for field in row]
    if rows != [list(column) for column in zip(*rows)] or not _is_numeric(entries):
        return False
    if len(rows) == 2:
        return _is_binary(entries) and entries != ["0", "1", "1", "0"]
    return len(rows) == 3 and not _is_binary(entries)


def read_matrix(
    source: Source, lines: Iterable[Line], header: bool | None
) -> Iterator[tuple[int, Graph]]:
    """Yield each matrix as a graph, with its first line. Without labels, vertices count from 0."""
    rows = ((number, _row(text)) for number, text in lines)
    end = -1
    for start, first in rows:
        if start == end + 1:
            raise source.error(start, "the matrix has more rows than columns")
        if header is None and len(first) == 1 and first[0][0].isalpha():
            continue  # a title
        names = None
        body: Iterator[tuple[int, list[str]]] = rows
        if len(first) == 1 and (declared := integer(first[0]) or 0) > 1:
            order = declared
        elif _is_header(first) if header is None else header:
            second = next(rows, None)
            body = chain([second] if second else [], rows)
            names = _column_names(first, second[1] if second else [])
            order = len(names)
        else:
            order, body = len(first), chain([(start, first)], rows)
        source.check_order(start, order)
        vertices: list[Any] = list(range(order))
        if names is not None:
            vertex = labels(source, dict.fromkeys(names, start))
            vertices = [vertex[name] for name in names]
            if len(set(vertices)) < order:
                raise source.error(start, "two columns have the same label")
        edges, end = _edges(source, start, body, vertices, names)
        yield start, source.graph(vertices, edges)


def _is_header(fields: list[str]) -> bool:
    """Return whether a first row holds labels: they are distinct or none is 0 or 1."""
    others = sum(_entry(field) is None for field in fields)
    distinct = len(set(fields)) == len(fields)
    return bool(others) and (distinct or others == len(fields))


def _column_names(header: list[str], row: list[str]) -> list[str]:
    """Drop the corner, which heads the column of row labels, if there is one."""
    has_corner = len(header) == len(row) > 1 and row[0] == header[1]
    return header[1:] if not header[0] or (has_corner and integer(header[0]) is None) else header


def _edges(
    source: Source,
    number: int,
    rows: Iterator[tuple[int, list[str]]],
    vertices: list[Any],
    names: list[str] | None,
) -> tuple[list[tuple[int, Any, Any]], int]:
    """Read a row for each vertex. Return the edges, and the number of the last line."""
    order = len(vertices)
    above: list[bytes] = []
    edges = []
    for i, (number, fields) in zip(range(order), rows):
        if names is not None and len(fields) == order + 1:
            if fields[0] != names[i]:
                cause = f"the row is {shown(fields[0])}, but column {i + 1} is {shown(names[i])}"
                raise source.error(number, cause)
            fields = fields[1:]
        if len(fields) != order:
            raise source.error(number, f"the matrix row has {len(fields)} entries, not {order}")
        row = _bits(source, number, fields)
        for j in range(i):
            if row[j] != above[j][i]:
                cause = f"row {i + 1}, column {j + 1} is {row[j]}, but its mirror is {1 - row[j]}"
                raise source.error(number, f"the matrix is not symmetric: {cause}")
        edges += [(number, vertices[j], vertices[i]) for j in range(i + 1) if row[j]]
        above.append(row)
    if len(above) < order:
        cause = f"the matrix is truncated or not square: {order} columns, but {len(above)} rows"
        raise source.error(number, cause)
    return edges, number


def _bits(source: Source, number: int, fields: list[str]) -> bytes:
    values = {}
    for field in dict.fromkeys(fields):
        value = _entry(field)
        if value is None:
            raise source.error(number, f"the matrix entry {shown(field)} is not 0 or 1")
        values[field] = value
    return bytes(map(values.__getitem__, fields))
