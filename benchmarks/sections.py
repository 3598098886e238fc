"""The tables of docs/performance.md: which job runs on which graphs, against which target."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from . import cases, layouts, targets
from .cases import Case
from .measuring import Call
from .rows import Row
from .store import Store
from .tools import JOBS, OURS

__all__ = ["SECTIONS", "Table", "tables"]

SECTIONS = (
    "coloring",
    "recognition",
    "near-miss",
    "cliques",
    "finders",
    "sweeps",
    "growth",
    "dimacs",
    "skew",
)

#: Sweeps and the largest graphs have targets that are not about the limit, and get this many.
_LONG_LIMITS = 12


class Table(NamedTuple):
    """``name`` is that of the section, and then after a slash that of the table within it."""

    name: str
    job: str
    cases: list[Case]
    limit: float
    target: targets.Target
    layout: layouts.Layout = layouts.by_graph
    with_peers: bool = True

    def calls(self) -> list[Call]:
        """Return the calls on each graph: ours, the installed peers, and listing the edges."""
        tools = [t for t in JOBS[self.job] if t.name == OURS or (self.with_peers and t.installed())]
        calls = [Call(self.job, tool, self.limit) for tool in tools]
        if self.job.endswith("sweep"):
            return calls
        return [*calls, Call("edges", JOBS["edges"][0], self.limit)]

    def rows(self, store: Store) -> list[Row]:
        """Return the kept results for each graph on which this package has one."""
        rows, calls = [], self.calls()
        for case in self.cases:
            found = {r.tool: r for call in calls if (r := store.get(case.name, call))}
            if OURS in found:
                ours, listing = found.pop(OURS), found.pop("edges", None)
                rows.append(Row(ours, found, listing))
        return rows

    def complete(self, store: Store) -> bool:
        """Return whether every call has a kept result."""
        calls = self.calls()
        return all(store.get(case.name, call) for case in self.cases for call in calls)


def tables(
    limit: float, seeds: list[int], dimacs: Path | None, collection: Path | None
) -> list[Table]:
    """Return the tables. Those that need a path that is not given have no graphs."""
    given = cases.listed(cases.DATA / "benchmark.tsv")
    perfect = given + cases.complements(given) + cases.fresh(seeds)
    near = cases.listed(cases.DATA / "near-miss.tsv", "near ")
    near += cases.complements(near) + cases.fresh_near_misses(seeds)
    small = [case for case in given if cases.FAMILIES[case.name].arguments[0] <= 200]
    public = cases.dimacs(dimacs) if dimacs else []
    registers = [case for case in public if case.name == "mulsol.i.1"]
    collected = cases.listed(collection) if collection else []
    long = limit * _LONG_LIMITS
    both = ("coloring", "recognition")
    return [
        *(Table(job, job, perfect, limit, targets.ahead_of_peers) for job in both),
        Table("near-miss", "recognition", near, limit, targets.refuted_quickly),
        *(
            Table(f"cliques/{job}", job, given, limit, targets.finishes)
            for job in ("clique", "stable", "weighted clique", "weighted stable")
        ),
        *(
            Table(f"finders/{job}", job, small, limit, targets.finishes)
            for job in ("tight", "balanced")
        ),
        *(
            Table(f"sweeps/{job}", f"{job} sweep", [cases.sweep(8)], long, targets.ahead_of_peers)
            for job in both
        ),
        *(
            Table(
                f"growth/{job}",
                job,
                cases.growth(seeds[0]),
                long,
                targets.grows_as_known,
                layouts.by_growth,
                with_peers=False,
            )
            for job in both
        ),
        *(
            Table(f"dimacs/{job}", job, public, limit, targets.known_answers, with_peers=False)
            for job in (*both, "clique")
        ),
        Table("skew/collection", "skew", collected, limit, targets.tenth_of_milp, layouts.by_order),
        Table("skew/mulsol", "skew", registers, limit, targets.finishes),
    ]
