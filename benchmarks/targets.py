"""The targets. Each takes the rows of its table, and returns whether it is met, with figures."""

from __future__ import annotations

from collections.abc import Callable
from math import log

from .measuring import Result
from .rows import Row
from .tools import NOT_PERFECT

__all__ = [
    "Target",
    "ahead_of_peers",
    "duration",
    "exponents",
    "finishes",
    "grows_as_known",
    "known_answers",
    "refuted_quickly",
    "tenth_of_milp",
    "total_time",
]

Target = Callable[[list[Row]], tuple[bool, str]]

MEMORY_MEGABYTES = 2000

#: The clique number of each DIMACS graph, its chromatic number, and whether it is perfect.
_DIMACS = {
    "mulsol.i.1": (49, 49, True),
    "fpsol2.i.1": (65, 65, None),
    "homer": (13, 13, False),
    "anna": (11, 11, False),
    "myciel3": (2, 4, False),
    "queen6_6": (6, 7, False),
}


def duration(seconds: float) -> str:
    """Write a time with three significant digits."""
    return f"{1000 * seconds:.3g} ms" if seconds < 0.9995 else f"{float(f'{seconds:.3g}'):g} s"


def _each(rows: list[Row], meets: Callable[[Row], bool]) -> tuple[bool, str]:
    missed = [row.ours.graph for row in rows if not meets(row)]
    figures = f"{len(rows) - len(missed)} of {len(rows)}"
    if missed:
        return False, f"{figures}; not {'; '.join(missed)}"
    return True, f"{figures}; the slowest takes {duration(max(row.seconds for row in rows))}"


def ahead_of_peers(rows: list[Row]) -> tuple[bool, str]:
    """No slower than the best peer, and within a tenth of the limit where none finishes."""
    return _each(rows, lambda row: row.seconds <= (row.best_peer or row.ours.limit / 10))


def refuted_quickly(rows: list[Row]) -> tuple[bool, str]:
    """A checked obstruction within a tenth of the limit."""
    return _each(
        rows, lambda row: row.ours.value == NOT_PERFECT and row.seconds <= row.ours.limit / 10
    )


def finishes(rows: list[Row]) -> tuple[bool, str]:
    """A checked answer within the limit."""
    return _each(rows, lambda row: row.seconds <= row.ours.limit)


def known_answers(rows: list[Row]) -> tuple[bool, str]:
    """The known answer within the limit, or any checked one where none is known."""

    def meets(row: Row) -> bool:
        omega, chi, perfect = _DIMACS.get(row.ours.graph, (None, None, None))
        known = {
            "clique": omega,
            "coloring": chi if chi == omega else NOT_PERFECT,
            "recognition": {True: "perfect", False: NOT_PERFECT, None: None}[perfect],
        }[row.ours.job]
        return row.seconds <= row.ours.limit and known in (None, row.ours.value)

    return _each(rows, meets)


def total_time(results: list[Result]) -> float:
    """Add up times; a time-out counts as the limit, and an error as nothing."""
    return sum(r.limit if r.status == "timeout" else r.seconds or 0 for r in results)


def tenth_of_milp(rows: list[Row]) -> tuple[bool, str]:
    """Every graph is finished, in at most a tenth of the MILP's total time."""
    finished, figures = finishes(rows)
    ours = total_time([row.ours for row in rows])
    milp = total_time([row.peers["milp"] for row in rows if "milp" in row.peers])
    figures += f"; {duration(ours)} in all, against {duration(milp)}"
    return finished and ours <= milp / 10, figures


def exponents(small: Row, large: Row) -> tuple[float, float, float]:
    """Return the exponents in n of our time, of the known algorithm, and of listing the edges."""

    def known(result: Result) -> float:
        n, m = result.vertices or 0, result.edges or 0
        # Recognising a comparability graph is not known to be linear: Golumbic takes O(nm).
        hard = result.job == "recognition" and result.graph.startswith("comparability")
        return n * m if hard else n + m

    def listing(row: Row) -> float:
        return (row.listing and row.listing.seconds) or float("nan")

    scale = log((large.ours.vertices or 0) / (small.ours.vertices or 1))
    return (
        log(large.seconds / small.seconds or float("nan")) / scale,
        log(known(large.ours) / known(small.ours)) / scale,
        log(listing(large) / listing(small)) / scale,
    )


def grows_as_known(rows: list[Row]) -> tuple[bool, str]:
    """From each row to the next, time grows no faster than the known bound, within the memory."""
    smaller = {large.ours.graph: small for small, large in zip(rows[::2], rows[1::2])}

    def meets(large: Row) -> bool:
        ours, known, _ = exponents(smaller[large.ours.graph], large)
        return ours <= known and (large.ours.megabytes or 0) < MEMORY_MEGABYTES

    return _each(rows[1::2], meets)
