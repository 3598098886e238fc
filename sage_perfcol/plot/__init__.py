"""
Pictures of answers and their proofs, as Sage ``Graphics``.

===================== ====================================================
:func:`plot_coloring` A colouring, with the clique that proves it optimal
===================== ====================================================

The other functions here are the ``plot`` methods of the results. All take the options of
:func:`plot_coloring`. Matplotlib and NumPy are imported at the first picture, not before.
"""

from .graphs import plot_coloring, plot_obstruction, plot_trigraph
from .partitions import plot_skew_partition, plot_two_join
from .trees import plot_tree

__all__ = [
    "plot_coloring",
    "plot_obstruction",
    "plot_skew_partition",
    "plot_tree",
    "plot_trigraph",
    "plot_two_join",
]
