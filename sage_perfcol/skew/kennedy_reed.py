"""The Kennedy-Reed list (section 6)."""

from __future__ import annotations

from ..core.cutsets import kennedy_reed
from ..core.events import reached
from ..core.trigraph import BitTrigraph

__all__ = ["kennedy_reed_cutsets"]


def kennedy_reed_cutsets(t: BitTrigraph, *, lean: bool = False) -> list[int]:
    """
    Section 6: return the clique cutsets that 6.4 lists for all the graphs H(k1, k2, r).

    Each is a cutset of ``t``, and the B of each skew partition includes one, unless it is a
    T-cutset. With ``lean``, most triples are skipped. The promise then holds for the tight skew
    partitions, and for all if neither ``t`` nor its complement has a star cutset. That is what 2.2
    and 2.3 need.
    """
    reached("6: Kennedy-Reed list")
    return kennedy_reed(t.weak, t.strong, lean)
