"""Perfect graphs in SageMath: certified colourings, recognition and skew partitions."""

from .api.coloring import chromatic_number, clique_cover, coloring
from .api.decomposition import Decomposition, Join, Marker
from .api.obstruction import NotPerfectError, Obstruction
from .api.optimization import clique_maximum, independent_set
from .api.perfection import basic_class, is_perfect, two_join
from .files import GraphFileError, GraphFileWarning, read_graphs
from .generators import perfect_graphs

__all__ = [
    "Decomposition",
    "GraphFileError",
    "GraphFileWarning",
    "Join",
    "Marker",
    "NotPerfectError",
    "Obstruction",
    "basic_class",
    "chromatic_number",
    "clique_cover",
    "clique_maximum",
    "coloring",
    "independent_set",
    "is_perfect",
    "perfect_graphs",
    "read_graphs",
    "two_join",
]
