"""Everything that differs between the Sage distributions."""

try:
    import sage.all
except ImportError:
    import sage.all__sagemath_graphs  # noqa: F401

from sage.graphs.digraph import DiGraph
from sage.graphs.graph import Graph

__all__ = ["DiGraph", "Graph"]
