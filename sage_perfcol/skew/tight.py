"""All tight skew partitions (2.2, section 4)."""

from __future__ import annotations

from ..core.events import reached
from ..core.trigraph import BitTrigraph
from .kennedy_reed import kennedy_reed_cutsets
from .partitions import is_tight, sparser

__all__ = ["tight_among", "tight_cutsets"]


def tight_cutsets(t: BitTrigraph) -> list[int]:
    """2.2: return the cutsets of all tight skew partitions, in increasing order."""
    t, flip = sparser(t)
    return sorted(B ^ flip for B in tight_among(t, kennedy_reed_cutsets(t, lean=True)))


def tight_among(t: BitTrigraph, listed: list[int]) -> list[int]:
    """Return the tight members of the Kennedy-Reed list. By 4.1, no tight cutset is missing."""
    tight = [B for B in listed if is_tight(t, B)]
    if tight:
        reached("2.2: tight skew partition")
    return tight
