"""Perfect graphs in SageMath: certified colourings, recognition and skew partitions."""

from .files import GraphFileError, GraphFileWarning, read_graphs
from .generators import perfect_graphs

__all__ = [
    "GraphFileError",
    "GraphFileWarning",
    "perfect_graphs",
    "read_graphs",
]
