"""Words that the reprs, captions and messages share."""

from __future__ import annotations

__all__ = ["counted"]


def counted(number: int, singular: str, plural: str | None = None) -> str:
    """Return a number and its noun."""
    return f"{number} {singular if number == 1 else plural or singular + 's'}"
