"""Results that are kept between runs, so that one tool can be measured again alone."""

from __future__ import annotations

import json
from pathlib import Path

from .measuring import Call, Result

__all__ = ["Store"]


class Store:
    """A file with one result on each line. A later line replaces an earlier one for its call."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._results: dict[tuple[str, str, str, float], Result] = {}
        for line in path.read_text().splitlines() if path.exists() else ():
            self._hold(Result(**json.loads(line)))

    def _hold(self, result: Result) -> None:
        self._results[result.job, result.graph, result.tool, result.limit] = result

    def add(self, result: Result) -> None:
        """Keep a result, on disk at once."""
        self._hold(result)
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with open(self.path, "a") as file:
            file.write(json.dumps(result._asdict(), default=int) + "\n")

    def get(self, graph: str, call: Call) -> Result | None:
        """Return the latest result of a call on a graph, under the same limit."""
        return self._results.get((call.job, graph, call.tool.name, call.limit))
