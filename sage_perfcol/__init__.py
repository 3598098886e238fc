"""Perfect graphs in SageMath: certified colourings, recognition and skew partitions."""

from .files import GraphFileError, GraphFileWarning, read_graphs

__all__ = [
    "GraphFileError",
    "GraphFileWarning",
    "read_graphs",
]
