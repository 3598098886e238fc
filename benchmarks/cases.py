"""The graphs that are timed. Each is built only in the process that measures it."""

from __future__ import annotations

import csv
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from sage_perfcol import perfect_graphs, read_graphs
from sage_perfcol.compat import Graph, nauty_graphs

__all__ = [
    "DATA",
    "FAMILIES",
    "GROWTH",
    "Case",
    "complements",
    "dimacs",
    "fresh",
    "fresh_near_misses",
    "growth",
    "listed",
    "sweep",
]

DATA = Path(__file__).parent.parent / "tests" / "data"


class Case(NamedTuple):
    """A named graph, or list of graphs."""

    name: str
    build: Callable[[], Any]


class Recipe(NamedTuple):
    """A generator of ``perfect_graphs`` with its arguments, and whether to complement."""

    generator: str
    arguments: tuple[Any, ...]
    complement: bool = False

    def build(self, seed: int, spoiled: bool = False) -> Graph:
        """Return the graph of this seed, or a near miss of it."""
        G = getattr(perfect_graphs, self.generator)(*self.arguments, seed=seed)
        if spoiled:
            G = perfect_graphs.near_miss(G, subdivide=self.generator == "RandomTwoJoin", seed=seed)
        return G.complement() if self.complement else G


#: The model, order and density of each graph in benchmark.tsv.
FAMILIES = {
    "line-200": Recipe("RandomLineOfBipartite", (200, 8)),
    "line-2000": Recipe("RandomLineOfBipartite", (2000, 20)),
    "coline-400": Recipe("RandomLineOfBipartite", (400, 10), True),
    "rook-400": Recipe("RandomLineOfBipartite", (400, 20)),
    "bipartite-1000": Recipe("RandomBipartite", (1000, 0.02)),
    "cobipartite-400": Recipe("RandomBipartite", (400, 0.015), True),
    "interval-1000": Recipe("RandomInterval", (1000, 0.1)),
    "comparability-500": Recipe("RandomComparability", (500, 3)),
    "cocomparability-500": Recipe("RandomComparability", (500, 4), True),
    "unipolar-400": Recipe("RandomUnipolar", (400,)),
    "counipolar-400": Recipe("RandomUnipolar", (400,), True),
    "twojoin-150": Recipe("RandomTwoJoin", (170, 4)),
    "twojoin-500": Recipe("RandomTwoJoin", (500, 6)),
    "cotwojoin-150": Recipe("RandomTwoJoin", (152, 4), True),
    "cotwojoin-400": Recipe("RandomTwoJoin", (424, 5), True),
    "replicated-600": Recipe("RandomReplicated", (600, 4)),
    "operations-150": Recipe("RandomComposition", (137,)),
    "operations-500": Recipe("RandomComposition", (433,)),
    "operations-1500": Recipe("RandomComposition", (1269,)),
}

#: Four of them at ten times the vertices: two at the same degree, and two at the same density.
GROWTH = {
    "line-2000": Recipe("RandomLineOfBipartite", (20_000, 20)),
    "bipartite-1000": Recipe("RandomBipartite", (10_000, 0.002)),
    "interval-1000": Recipe("RandomInterval", (10_000, 0.1)),
    "comparability-500": Recipe("RandomComparability", (5000, 3)),
}


def listed(path: Path, prefix: str = "") -> list[Case]:
    """Return the graphs of a tab-separated table with the columns ``name`` and ``graph6``."""
    csv.field_size_limit(10**8)
    with open(path, newline="", encoding="utf-8") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        if not {"name", "graph6"} <= set(rows.fieldnames or ()):
            raise ValueError(f"{path} must have the columns name and graph6")
        return [Case(prefix + row["name"], partial(Graph, row["graph6"])) for row in rows]


def complements(cases: list[Case]) -> list[Case]:
    """Return the complement of each case."""
    return [Case(f"{case.name}, complement", partial(_complement, case)) for case in cases]


def _complement(case: Case) -> Graph:
    return case.build().complement()


def _seeded(name: str, recipe: Recipe, seed: int, spoiled: bool = False) -> Case:
    return Case(f"{name}, seed {seed}", partial(recipe.build, seed, spoiled))


def fresh(seeds: list[int]) -> list[Case]:
    """Return a new graph of each family for each seed."""
    return [_seeded(name, recipe, seed) for seed in seeds for name, recipe in FAMILIES.items()]


def fresh_near_misses(seeds: list[int]) -> list[Case]:
    """Return a near miss of each of those."""
    return [
        _seeded(f"near {name}", recipe, seed, spoiled=True)
        for seed in seeds
        for name, recipe in FAMILIES.items()
    ]


def growth(seed: int) -> list[Case]:
    """Return pairs of cases, the second of each with ten times the vertices of the first."""
    cases = []
    for name, large in GROWTH.items():
        cases += [_seeded(name, FAMILIES[name], seed), _seeded(f"{name}0", large, seed)]
    return cases


def sweep(n: int) -> Case:
    """Return all graphs on ``n`` vertices, as one case."""
    return Case(f"all graphs on {n} vertices", lambda: list(nauty_graphs(str(n))))


def dimacs(folder: Path) -> list[Case]:
    """Return the graphs of the ``.col`` files in a folder."""
    return [Case(path.stem, partial(_read, path)) for path in sorted(folder.glob("*.col"))]


def _read(path: Path) -> Graph:
    return next(iter(read_graphs(path)))
