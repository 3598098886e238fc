"""
Checkers for every proof, a harness against Sage, and a census of all small graphs.

============================ =========================================================
:func:`check_coloring`       A colouring, with the clique that proves it optimal
:func:`check_clique_cover`   A clique cover, with the stable set that proves it optimal
:func:`check_obstruction`    An odd hole or antihole
:func:`check_decomposition`  The proof that a graph is perfect
:func:`check_skew_partition` A skew partition: loose, tight, balanced
:func:`check_two_join`       A proper 2-join
:class:`CertificateError`    What a checker raises
============================ =========================================================

The checkers work from the definitions, and share no code with the algorithms.
"""

from .adjacency import CertificateError
from .checkers import check_clique_cover, check_coloring, check_obstruction
from .decomposition import check_decomposition
from .joins import check_two_join
from .partitions import check_skew_partition

__all__ = [
    "CertificateError",
    "check_clique_cover",
    "check_coloring",
    "check_decomposition",
    "check_obstruction",
    "check_skew_partition",
    "check_two_join",
]
