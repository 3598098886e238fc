"""Results that users have pickled must open whole. The stored file is never regenerated."""

import pickle
from pathlib import Path

from sage_perfcol import SkewPartition, Trigraph, verify
from sage_perfcol.compat import Graph


def test_stored_results_open_whole():
    stored = pickle.loads((Path(__file__).parent / "data" / "results.pickle").read_bytes())
    G, C7, P5 = Graph("P_@__fA_?AD?APEqGa?OSCCG"), Graph("FhCKG"), Graph("DhC")
    verify.check_decomposition(G, stored["decomposition"])
    verify.check_two_join(G, stored["join"])
    verify.check_obstruction(C7, stored["obstruction"])
    verify.check_obstruction(C7, stored["error"].obstruction)
    assert stored["partition"] == SkewPartition(P5, [1, 2])
    assert stored["trigraph"] == Trigraph(P5, [(0, 1)])
    for name in ("skew tree", "cutset tree"):
        assert {v for leaf in stored[name].leaves() for v in leaf.vertices} == set(P5)
    verify.check_skew_partition(P5, stored["skew tree"].partition, balanced=True)
    assert P5.is_clique(list(stored["cutset tree"].cutset))
    assert all(len(result.plot()) for name, result in stored.items() if name != "error")
