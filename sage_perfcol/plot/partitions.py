"""Pictures of a graph in two sides, each made of named parts: skew partitions and 2-joins."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

from ..api.convert import Labelled, Vertex
from .canvas import FAINT, PLAIN, Canvas, Stroke, graph_canvas
from .layouts import along_edges, arcs
from .palette import BLUE, GREEN, ORANGE, SKY, VERMILION, YELLOW

if TYPE_CHECKING:
    from ..api.decomposition import Join
    from ..api.partition import SkewPartition

__all__ = ["plot_skew_partition", "plot_two_join"]

_INSIDE = Stroke("#555555", 1.1, 3)


class _Part(NamedTuple):
    name: str
    vertices: Iterable[Vertex]
    color: str


def plot_skew_partition(partition: SkewPartition, **options: Any) -> Any:
    """Draw the anticomponents of `B` along the top, and the components of `A` along the bottom."""
    upper, lower = (
        [_Part(f"{side}{i + 1}", part, colors[i % 2]) for i, part in enumerate(parts)]
        for side, parts, colors in (
            ("B", partition.anticomponents(), (ORANGE, YELLOW)),
            ("A", partition.components(), (BLUE, SKY)),
        )
    )

    def stroke(one: _Part, other: _Part) -> Stroke:
        if one is other:
            return _INSIDE
        return PLAIN._replace(color=ORANGE) if one.name[0] == other.name[0] else FAINT

    canvas = _draw(partition._source, upper, lower, 1, stroke, options)
    return canvas.finish("the anticomponents of B, and the components of A")


def plot_two_join(join: Join, **options: Any) -> Any:
    """Draw the sides of a join left and right, with its two bundles of edges in colour."""
    if join._source is None:
        raise ValueError("this join has no graph to draw; plot the one that two_join(G) returns")
    left, right = (
        [_Part(f"A{i}", A, VERMILION), _Part(f"C{i}", C, "#ffffff"), _Part(f"B{i}", B, GREEN)]
        for i, A, C, B in ((1, join.A1, join.C1, join.B1), (2, join.A2, join.C2, join.B2))
    )

    def stroke(one: _Part, other: _Part) -> Stroke:
        return PLAIN if one.name[1] == other.name[1] else Stroke(one.color, 1.8, 3)

    canvas = _draw(join._source, left[::-1], right[::-1], 1j, stroke, options)
    return canvas.finish(f"{join.parity} 2-join" if join.parity else "1-join")


def _draw(
    source: Labelled,
    upper: list[_Part],
    lower: list[_Part],
    turn: complex,
    stroke: Callable[[_Part, _Part], Stroke],
    options: dict[str, Any],
) -> Canvas:
    """Draw two rows of parts on opposite arcs, and turn the picture by multiplication."""
    parts = upper + lower
    groups = [along_edges(source.trigraph.weak, source.mask(part.vertices)) for part in parts]
    default = {v: z * turn for v, z in arcs(groups[: len(upper)], groups[len(upper) :]).items()}
    canvas = graph_canvas(source, options, lambda: default, bent=True)
    part_of = {v: part for part, group in zip(parts, groups) for v in group}
    canvas.edges(source, lambda u, v: stroke(part_of[u], part_of[v]))
    for part, group in zip(parts, groups):
        canvas.vertices(group, source.labels, part.color)
        if group and canvas.place is default and (canvas.inches > 0.15 or len(group) > 3):
            middle = default[group[len(group) // 2]] + default[group[(len(group) - 1) // 2]]
            distance = abs(default[group[0]]) + 0.5 + canvas.leading
            canvas.text(part.name, distance * middle / abs(middle))
    return canvas
