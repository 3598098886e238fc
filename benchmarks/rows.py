"""What is known about one job on one graph."""

from __future__ import annotations

from typing import NamedTuple

from .measuring import Result

__all__ = ["Row"]


class Row(NamedTuple):
    """This package's result, those of the peers by name, and the time to list the edges."""

    ours: Result
    peers: dict[str, Result]
    listing: Result | None

    @property
    def seconds(self) -> float:
        """This package's time; infinite unless its answer was checked and no peer disputes it."""
        good = self.ours.status == "ok" and not self.disputed
        return self.ours.seconds if good and self.ours.seconds is not None else float("inf")

    @property
    def disputed(self) -> bool:
        """Whether two valid answers have different values."""
        results = (self.ours, *self.peers.values())
        return len({result.value for result in results if result.status == "ok"}) > 1

    @property
    def best_peer(self) -> float | None:
        """The time of the fastest peer that finished."""
        times = (peer.seconds for peer in self.peers.values() if peer.status == "ok")
        return min((seconds for seconds in times if seconds is not None), default=None)
