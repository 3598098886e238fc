"""The ``perfcol`` command: colour, test perfection, find skew partitions, and verify."""

from .run import main

__all__ = ["main"]
