"""Edge lists: two vertices a line, or one for an isolated vertex, under an optional header."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..api.convert import MAX_VERTICES
from ..compat import Graph
from .fields import delimiter, integer, labels, split
from .source import Line, Source, shown

__all__ = ["read_edge_list"]

_END = re.compile(
    r"((first|second|source|target|from|to|src|dst|dest|destination|origin|start|end|head|tail"
    r"|left|right|parent|child|node|vertex|endpoint|id|name|label|neighbou?r)[ _.-]?)+[12abuv]?",
    re.IGNORECASE,
)
_LETTERS = (["u", "v"], ["i", "j"], ["x", "y"], ["v1", "v2"])
#: The attributes that NetworkX writes after an edge. They are never evaluated.
_ATTRIBUTES = re.compile(r"\s+\{(['\"].*)?\}$")
_FRACTION = re.compile(r"-?[0-9]*[.,][0-9]+(e[-+]?[0-9]+)?", re.IGNORECASE)
_SAY = "say whether there is a header"


class _Row(NamedTuple):
    number: int
    fields: list[str]


def read_edge_list(
    source: Source, lines: Iterable[Line], header: bool | None, declared: bool
) -> Iterator[tuple[int, Graph]]:
    """Yield the one graph of the file. ``declared`` says that the user named this format."""
    rows = _rows(source, lines)
    if not rows:
        return
    start, names = rows[0].number, None
    implied = _counted_vertices(rows)
    if header is None and implied and not declared:
        raise source.error(start, f"this line may count the vertices, or name some; {_SAY}")
    skipped = _header_rows(source, rows) if header is None else int(bool(header))
    if skipped:
        names = rows[skipped - 1].fields
        rows = [row for row in rows[skipped:] if implied or row.fields != names]
    rows = _ends(source, rows, None if implied else names, declared)
    first_seen: dict[str, int] = {}
    for number, fields in rows:
        for field in fields:
            first_seen.setdefault(field, number)
        source.check_order(number, len(first_seen))
    vertex = labels(source, first_seen)
    if not declared:
        _refuse_strays(source, vertex, first_seen)
    source.check_order(start, len(implied) if skipped else 0)
    edges = ((number, vertex[ends[0]], vertex[ends[1]]) for number, ends in rows if len(ends) == 2)
    yield start, source.graph([*(implied if skipped else ()), *vertex.values()], edges)


def _rows(source: Source, lines: Iterable[Line]) -> list[_Row]:
    rows: list[_Row] = []
    spelled: dict[str, str] = {}
    marks: dict[str, Line] = {}
    for number, text in lines:
        if text.endswith("}"):
            text = _ATTRIBUTES.sub("", text)
        fields = split(text)
        fields[:2] = [spelled.setdefault(field, field) for field in fields[:2]]
        if len(spelled) > 2 * MAX_VERTICES:
            raise source.error(number, f"the vertices are past the limit of {MAX_VERTICES:,}")
        # Names may hold separators, so their lines must agree on one. A title need not.
        if len(fields) > 1 and integer(fields[0]) is None:
            mark = delimiter(text).replace("\t", " ")
            if rows or mark != " ":
                marks.setdefault(mark, Line(number, text))
        if fields:
            rows.append(_Row(number, fields))
    if len(marks) > 1:
        number, text = list(marks.values())[1]
        cause = f"{shown(text)} may be one label or two; use one separator on all lines"
        raise source.error(number, cause)
    return rows


def _counted_vertices(rows: list[_Row]) -> range:
    """Return the vertices that a first line "ORDER" or "ORDER SIZE" implies, if it fits."""
    order, *size = map(integer, rows[0].fields)
    if order is None or len(rows) < 2 or size not in ([], [len(rows) - 1]):
        return range(0)
    values = [integer(field) for field in {field for row in rows[1:] for field in row.fields[:2]}]
    implied = range(order) if 0 in values else range(1, order + 1)
    fits = all(value is not None and value in implied for value in values)
    return implied if fits and (size or (0 in values and order - 1 in values)) else range(0)


def _is_named(fields: list[str]) -> bool:
    return sum(bool(_END.fullmatch(field)) for field in fields) >= 2


def _header_rows(source: Source, rows: list[_Row]) -> int:
    """Return how many rows come before the edges: a header, perhaps under a title."""
    for place, (_, fields) in enumerate(rows[:4]):
        if None not in map(integer, fields[:1]):
            break
        later = {end for _, other in rows[place + 1 :] if other != fields for end in other[:2]}
        if len(fields) < 2 or not later.isdisjoint(fields[:2]):
            continue
        if _is_named(fields) and (place == 0 or len(rows[0].fields) != len(fields)):
            return place + 1
        if later and None not in map(integer, later) and integer(fields[1]) is None:
            if place == 0 or _is_named(fields) or [name.lower() for name in fields] in _LETTERS:
                return place + 1
        elif place == 0 and later and [name.lower() for name in fields[:2]] in _LETTERS:
            raise source.error(rows[0].number, f"this line may be a header or an edge; {_SAY}")
    return 0


def _ends(source: Source, rows: list[_Row], names: list[str] | None, declared: bool) -> list[_Row]:
    """Keep the two columns that hold the vertices, if it is clear which they are."""
    wide = [row for row in rows if len(row.fields) > 2]
    if not wide:
        return rows
    first, second = 0, 1
    if names is not None and len(names) > 2:
        named = [i for i, name in enumerate(names) if _END.fullmatch(name)]
        named = [i for i in named if names[i].lower() not in ("id", "name", "label")] or named
        if len(named) == 2:
            first, second = named
        elif not declared and [name.lower() for name in names[:2]] not in _LETTERS:
            cause = "the header does not show which columns are the ends; name them source, target"
            raise source.error(rows[0].number - 1, cause)
        wrong = [row for row in rows if not first < len(row.fields) <= len(names)]
    elif all(len(row.fields) != 2 for row in rows) and names is None:
        if not declared and not any(_FRACTION.fullmatch(row.fields[2]) for row in wide):
            cause = "expected two vertices; if the third field is a weight, give the format"
            raise source.error(wide[0].number, f"{cause} 'edgelist'")
        wrong = [row for row in wide if len(row.fields) > 3 or not _is_weight(row.fields[2])]
    else:
        wrong = wide
    if wrong:
        number, fields = wrong[0]
        raise source.error(number, f"expected an edge, not the {len(fields)} fields of this line")
    source.warn(wide[0].number, f"all columns but {first + 1} and {second + 1} are ignored")
    return [
        _Row(number, [fields[first], *filter(None, fields[second : second + 1])])
        for number, fields in rows
    ]


def _is_weight(field: str) -> bool:
    return integer(field) is not None or bool(_FRACTION.fullmatch(field))


def _refuse_strays(
    source: Source, vertex: dict[str, int | str], first_seen: dict[str, int]
) -> None:
    """A few names among many numbers are more often slips than vertices."""
    names = [field for field, label in vertex.items() if isinstance(label, str)]
    if 0 < 2 * len(names) < len(vertex):
        cause = f"{shown(names[0])} is not an integer, as most vertices are; if it is one of them"
        raise source.error(first_seen[names[0]], f"{cause}, give the format 'edgelist'")
