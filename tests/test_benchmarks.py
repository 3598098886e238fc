"""The benchmark's own machinery: it must not report a time for an answer that is not right."""

import os
import shutil

import pytest
from sage.graphs.graph_generators import graphs
from tables import table

from benchmarks import cases, peers, targets
from benchmarks.__main__ import ROOT, main
from benchmarks.measuring import Call, Result, measure
from benchmarks.page import filled
from benchmarks.rows import Row
from benchmarks.sections import tables
from benchmarks.tools import JOBS, Tool
from sage_perfcol import perfect_graphs, verify
from sage_perfcol.compat import Graph

PAGE = ROOT / "docs" / "performance.md"


def spin(G):
    while True:
        pass


@pytest.mark.parametrize(
    "call, status",
    [
        (lambda G: ([[0, 2], [1, 3]], [0, 1]), "ok"),
        (lambda G: ([[0, 1], [2, 3]], [0, 1]), "wrong"),
        (lambda G: ([[0, 2], [1], [3]], [0, 1]), "wrong"),
        (lambda G: 1 // 0, "error"),
        (lambda G: os._exit(3), "error"),
        (spin, "timeout"),
    ],
)
def test_each_outcome_of_a_call(call, status):
    tool = Tool("planted", call, JOBS["coloring"][0].check)
    assert measure("path", graphs.PathGraph(4), Call("coloring", tool, 0.3)).status == status


@pytest.mark.parametrize("job", [job for job in JOBS if job != "edges"])
def test_the_tools_of_a_job_agree(job):
    G = perfect_graphs.RandomComposition(10, seed=1)
    case = [G, graphs.CycleGraph(5)] if job.endswith("sweep") else G
    results = [measure("G", case, Call(job, tool, 10)) for tool in JOBS[job] if tool.installed()]
    assert {result.status for result in results} == {"ok"}
    assert len({result.value for result in results}) == 1


def test_the_sat_peer_colours_optimally():
    pytest.importorskip("igraph")
    pytest.importorskip("pysat")
    G = perfect_graphs.RandomLineOfBipartite(200, 8, seed=1)
    prepared = peers.as_igraph(G)
    assert len(set(prepared[2].vertex_coloring_greedy(method="dsatur"))) > 8
    verify.check_coloring(G, *peers.cliquer_dsatur_sat(prepared))


def row(seconds, peer=None, value=3, status="ok", vertices=10):
    ours = Result("coloring", f"G{vertices}", "perfcol", 10, status, seconds, 100, 3, vertices, 0)
    other = ours._replace(
        tool="milp", status="ok" if peer else "timeout", seconds=peer, value=value
    )
    return Row(ours, {"milp": other}, None)


def test_targets():
    def met(target, *rows):
        return target(list(rows))[0]

    assert met(targets.ahead_of_peers, row(2, peer=3), row(0.9))
    for missed in (row(2, peer=1), row(1.1), row(1, 2, value=4), row(0.1, status="unchecked")):
        assert not met(targets.ahead_of_peers, row(0.1), missed)
    assert met(targets.tenth_of_milp, row(1), row(0.1, peer=2))
    assert not met(targets.tenth_of_milp, row(1), row(0.3, peer=2))
    assert not met(targets.refuted_quickly, row(0.1))
    assert met(targets.grows_as_known, row(0.1), row(0.9, vertices=100))
    assert not met(targets.grows_as_known, row(0.1), row(1.1, vertices=100))
    assert not met(targets.grows_as_known, row(None, status="timeout"), row(1, vertices=100))


def test_fresh_graphs_resemble_the_given_ones():
    for given in table("benchmark"):
        recipe = cases.FAMILIES[given["name"]]
        if recipe.arguments[0] <= 600:
            G, H = Graph(given["graph6"]), recipe.build(1)
            assert G.order() == H.order()
            sparse = [min(F.density(), 1 - F.density()) for F in (G, H)]
            assert "operations" in given["name"] or 2 / 3 < sparse[0] / sparse[1] < 3 / 2


def test_the_page_has_a_place_for_every_table():
    names = [t.name + suffix for t in tables(10, [1], None, None) for suffix in ("", " target")]
    page = filled(PAGE.read_text(encoding="utf-8"), dict.fromkeys([*names, "machine"], "@"))
    assert page.count("@") == page.count("<!-- end -->") == len(names) + 1


def test_a_run_writes_complete_tables_and_keeps_its_results(tmp_path, capsys):
    page, collection, kept = (tmp_path / name for name in ("page.md", "graphs.tsv", "kept"))
    shutil.copy(PAGE, page)
    collection.write_text(f"name\tgraph6\nhouse\t{graphs.HouseGraph().graph6_string()}\n")
    options = f"--sections skew --jobs 2 --collection {collection} --page {page} --results {kept}"
    assert main([*options.split(), "--tools", "perfcol"]) == 0
    assert page.read_bytes() == PAGE.read_bytes()
    assert main([*options.split(), "--resume"]) == 0
    assert len(kept.read_text().splitlines()) == 3
    assert "| 5 | 1 |" in page.read_text(encoding="utf-8") and "1 of 1" in capsys.readouterr().out
