"""Colourings that the user gives, in any of the forms in which Sage and NetworkX return them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from typing import Any

from ..compat import SageSet
from ..core.bitgraph import bits, lowest
from .convert import Labelled

__all__ = ["read_coloring"]


def read_coloring(source: Labelled, coloring: Any, name: str) -> list[int]:
    """Return the nonempty classes of a proper colouring of some vertices, or say what is wrong."""
    classes, seen = [], 0
    for members in _classes(source, coloring, name):
        if not isinstance(members, Iterable):
            raise TypeError(f"the {name} colouring has {members!r} in the place of a colour class")
        try:
            stable = source.mask(members)
        except ValueError as error:
            raise ValueError(f"in the {name} colouring, {error}") from None
        if twice := source.unmask(stable & seen):
            raise ValueError(f"the {name} colouring gives the vertex {twice[0]!r} two colours")
        for v in bits(stable):
            if clash := source.graph.neighbors(v) & stable:
                a, b = source.named((v, lowest(clash)))
                raise ValueError(
                    f"the {name} colouring is not proper: {a!r} and {b!r} are adjacent "
                    "and have the same colour"
                )
        classes.append(stable)
        seen |= stable
    return [stable for stable in classes if stable]


def _classes(source: Labelled, coloring: Any, name: str) -> Iterable[Any]:
    if _has_certificate(coloring):
        coloring = coloring[0]
    if not isinstance(coloring, Iterable) or isinstance(coloring, str):
        raise TypeError(
            f"the {name} colouring must be a list of classes or a dictionary, "
            f"not {type(coloring).__name__}"
        )
    if not isinstance(coloring, Mapping):
        return coloring
    if _maps_colors_to_classes(source, coloring):
        return coloring.values()
    by_color: dict[Any, list[Any]] = {}
    for v, color in coloring.items():
        by_color.setdefault(color, []).append(v)
    return by_color.values()


def _has_certificate(coloring: Any) -> bool:
    """Whether this is ``(classes, clique)``. A list is not hashable, so it cannot be a vertex."""
    if not isinstance(coloring, tuple) or len(coloring) != 2:
        return False
    first = coloring[0]
    return isinstance(first, dict) or (
        isinstance(first, list) and any(isinstance(item, list) for item in first)
    )


def _maps_colors_to_classes(source: Labelled, coloring: Mapping[Any, Any]) -> bool:
    """Lists and sets are classes. A tuple may be a colour, if the keys are vertices."""
    values = coloring.values()
    if any(isinstance(value, (list, range, Set, SageSet)) for value in values):
        return True
    return all(isinstance(value, tuple) for value in values) and not all(
        key in source.index for key in coloring
    )
