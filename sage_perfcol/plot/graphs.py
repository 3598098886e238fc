"""Pictures of a whole graph: a colouring, an obstruction, a trigraph."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ..api.convert import Labelled, Vertex, convert
from ..api.wording import counted
from ..compat import Graph
from ..core.bitgraph import bits, lowest, popcount
from .canvas import BOLD, FAINT, PLAIN, Stroke, graph_canvas, shape
from .layouts import around, ring
from .palette import BLUE, SKY, VERMILION, palette

if TYPE_CHECKING:
    from ..api.obstruction import Obstruction
    from ..api.trigraph import Trigraph

__all__ = ["plot_coloring", "plot_obstruction", "plot_trigraph"]


def plot_coloring(
    G: Graph,
    classes: Iterable[Iterable[Vertex]] | Mapping[Any, Iterable[Vertex]] | None = None,
    clique: Iterable[Vertex] | None = None,
    **options: Any,
) -> Any:
    """
    Return a picture of a colouring, with its clique in bold.

    Eight colours are safe for colour-blind readers; past them, the shape of a vertex varies too.
    The picture uses the positions that ``G`` has. Failing those, a sparse graph gets a spring
    layout, and a dense one a circle with each class on an arc. No layout is random.

    INPUT:

    - ``G`` -- a graph

    - ``classes`` -- a proper colouring, as :func:`coloring` returns it (default: an optimal one)

    - ``clique`` -- a clique (default: the proof of that optimal colouring, or else none)

    - ``pos`` -- a point for each vertex; or ``layout`` -- ``"spring"`` or ``"circular"``

    - ``vertex_labels`` -- whether to write the labels (default: if they are large enough to read)

    - ``vertex_size`` -- the area of a vertex, as in ``G.plot``

    - the options of ``Graphics.show``, such as ``figsize`` and ``title``

    OUTPUT: a ``Graphics`` object

    EXAMPLES::

        sage: from sage_perfcol import coloring, plot_coloring
        sage: G = graphs.HouseGraph()
        sage: plot_coloring(G)
        Graphics object consisting of ... graphics primitives
        sage: plot_coloring(G, *coloring(G, "skew", certificate=True), layout="circular")
        Graphics object consisting of ... graphics primitives
    """
    source = convert(G)
    if classes is None:
        from ..api.coloring import coloring

        classes, proof = coloring(G, certificate=True)
        clique = proof if clique is None else clique
    masks = _classes(source, classes.values() if isinstance(classes, Mapping) else classes)
    core = source.mask(() if clique is None else clique)
    if not source.graph.is_clique(core):
        raise ValueError(f"{source.unmask(core)} is not a clique")
    own = G.get_pos()
    if own and "layout" not in options and all(v in own for v in G):
        options.setdefault("pos", own)
    dense = source.graph.size() > 3 * source.graph.n
    by_class = (lambda: ring([bits(mask) for mask in masks])) if dense else None
    canvas = graph_canvas(source, options, by_class, bent=True)
    plain = FAINT if dense else PLAIN
    bold = BOLD if popcount(core) <= 8 else BOLD._replace(width=1.2)
    canvas.edges(source, lambda u, v: bold if core >> u & core >> v & 1 else plain)
    for number, (mask, color) in enumerate(zip(masks, palette(len(masks)))):
        canvas.vertices(bits(mask & ~core), source.labels, color, shape(number))
        canvas.vertices(bits(mask & core), source.labels, color, shape(number), ringed=True)
    proof_words = f", and a clique of {popcount(core)} in bold" if core else ""
    return canvas.finish(counted(len(masks), "colour") + proof_words)


def _classes(source: Labelled, classes: Iterable[Iterable[Vertex]]) -> list[int]:
    """Return the classes as masks, after checking that they are a proper colouring."""
    masks = [mask for mask in map(source.mask, classes) if mask]
    seen = 0

    def refuse(vertices: int, fault: str) -> None:
        if vertices:
            raise ValueError(f"not a colouring: vertex {source.labels[lowest(vertices)]!r} {fault}")

    for mask in masks:
        refuse(mask & seen, "is in two classes")
        for v in bits(mask):
            refuse(source.graph.neighbors(v) & mask, "has a neighbour in its class")
        seen |= mask
    refuse(source.graph.vertices & ~seen, "is in no class")
    return masks


def plot_obstruction(obstruction: Obstruction, **options: Any) -> Any:
    """Draw an odd hole or antihole in the middle of its graph, or alone if it has none."""
    hole = obstruction.kind == "hole"
    labels = obstruction.vertices
    source = obstruction._source
    if source is None:
        alone = Graph(
            [labels, list(zip(labels, labels[1:] + labels[:1]))], format="vertices_and_edges"
        )
        source = convert(alone if hole else alone.complement())
    cycle = [source.position(label) for label in labels]
    inside = source.mask(labels)
    surrounded = inside != source.graph.vertices
    canvas = graph_canvas(source, options, lambda: around(source.trigraph.weak, cycle), surrounded)
    marked = BOLD._replace(color=VERMILION, width=2.6 if hole else 1.8)
    canvas.edges(source, lambda u, v: marked if inside >> u & inside >> v & 1 else FAINT)
    if not hole:
        for u, v in zip(cycle, cycle[1:] + cycle):
            canvas.edge(u, v, Stroke(BLUE, 2.0, 5, "dotted"))
    canvas.vertices(bits(source.graph.vertices & ~inside), source.labels, "#ffffff")
    canvas.vertices(cycle, source.labels, VERMILION, ringed=True)
    note = "" if hole else "; its non-edges are dotted"
    return canvas.finish(f"odd {obstruction.kind} on {len(cycle)} vertices{note}")


def plot_trigraph(trigraph: Trigraph, **options: Any) -> Any:
    """Draw a trigraph, with its undecided pairs dashed."""
    source = trigraph._source
    canvas = graph_canvas(source, options)
    undecided = Stroke(VERMILION, 2.0, 3)
    strong = PLAIN._replace(color="#606060")
    canvas.edges(source, lambda u, v: strong if source.graph.neighbors(u) >> v & 1 else undecided)
    canvas.vertices(range(source.graph.n), source.labels, SKY)
    return canvas.finish("undecided pairs are dashed")
