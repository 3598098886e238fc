"""
Graphs from files: graph6, sparse6, DIMACS, edge lists and adjacency matrices.

========================= ==================================================
:func:`read_graphs`       Iterate over the graphs in a file
:class:`GraphFileError`   Raised for a malformed, ambiguous or truncated file
:class:`GraphFileWarning` Issued when something in a file is left out
========================= ==================================================
"""

from .reader import read_graphs
from .source import GraphFileError, GraphFileWarning

__all__ = ["GraphFileError", "GraphFileWarning", "read_graphs"]
