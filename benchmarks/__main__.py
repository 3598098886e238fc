"""
Time this package and its peers, print the tables, and write them into docs/performance.md.

A table is written only when it is complete, from this run and the results kept from earlier ones.
The exit status is 1 if an answer of this package is wrong, disputed or an error.
"""

from __future__ import annotations

import argparse
import re
import sys
from pathlib import Path

from .cases import Case
from .layouts import by_graph, by_growth, cell
from .measuring import Call, measure_all
from .page import SAGE_VERSION, filled, machine
from .sections import SECTIONS, Table, tables
from .store import Store
from .tools import JOBS

__all__ = ["main"]

ROOT = Path(__file__).parent.parent
TOOLS = list(dict.fromkeys(tool.name for tools in JOBS.values() for tool in tools))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("--sections", nargs="+", choices=SECTIONS, default=SECTIONS, help="default: all")
    add("--graphs", default="", metavar="REGEX", help="only graphs whose name has a match")
    add("--tools", nargs="*", choices=TOOLS, default=TOOLS, help="measure only these, or none")
    add("--seeds", nargs="+", type=int, default=[1], help="of the fresh graphs (default: 1)")
    add("--limit", type=float, default=10.0, help="seconds for each call (default: 10)")
    add("--jobs", type=int, default=1, help="calls at a time (default: 1)")
    add("--dimacs", type=Path, metavar="FOLDER", help="the DIMACS .col files")
    add("--collection", type=Path, metavar="TSV", help='graphs for "skew" against the MILP')
    add("--resume", action="store_true", help="skip the calls that have a kept result")
    kept = ROOT / ".benchmarks" / f"sage-{SAGE_VERSION}.jsonl"
    add("--results", type=Path, default=kept, metavar="FILE", help="default: in .benchmarks/")
    add("--page", type=Path, default=ROOT / "docs" / "performance.md", metavar="FILE")
    add("--no-write", action="store_true", help="leave the page as it is")
    return parser


def _measure(chosen: list[Table], store: Store, options: argparse.Namespace) -> None:
    work: dict[str, tuple[Case, list[Call]]] = {}
    for table in chosen:
        wanted = [call for call in table.calls() if call.tool.name in options.tools]
        for case in table.cases:
            for call in wanted:
                if not (options.resume and store.get(case.name, call)):
                    calls = work.setdefault(case.name, (case, []))[1]
                    calls += [call] * (call not in calls)
    total = sum(len(calls) for _, calls in work.values())
    for done, result in enumerate(measure_all(list(work.values()), options.jobs), 1):
        store.add(result)
        note = f" ({result.value})" if result.status in ("error", "wrong") else ""
        line = f"{result.graph}: {result.job}, {result.tool}: {cell(result)}{note}"
        print(f"[{done}/{total}] {line}", file=sys.stderr, flush=True)


def _report(chosen: list[Table], whole: list[Table], store: Store) -> tuple[dict[str, str], bool]:
    """Print the tables. Return the parts of the page, and whether every answer is sound."""
    parts, sound = {}, True
    for table in chosen:
        rows = table.rows(store)
        if not rows:
            continue
        sound &= not any(row.disputed or row.ours.status in ("error", "wrong") for row in rows)
        complete = table in whole and table.complete(store)
        if table.layout is by_growth and (table not in whole or len(rows) < len(table.cases)):
            print(f"\n{table.name}: some graphs are missing\n\n{by_graph(rows)}")
            continue
        met, figures = table.target(rows)
        text, verdict = table.layout(rows), f"{'met' if met else '**missed**'}: {figures}"
        print(f"\n{table.name}{'' if complete else ', incomplete'}: {verdict}\n\n{text}")
        if complete:
            parts[f"{table.name} target"] = verdict
            parts[table.name] = f"\n\n{text}\n\n"
    return parts, sound


def main(arguments: list[str] | None = None) -> int:
    """Run the benchmark, and return the exit status."""
    parser = _parser()
    options = parser.parse_args(arguments)
    if options.limit <= 0 or options.jobs < 1:
        parser.error("--limit and --jobs must be positive")
    if options.dimacs and not any(options.dimacs.glob("*.col")):
        parser.error(f"{options.dimacs} has no .col files")
    try:
        pattern = re.compile(options.graphs)
        whole = tables(options.limit, options.seeds, options.dimacs, options.collection)
    except (OSError, ValueError, re.error) as error:
        parser.error(str(error))
    whole = [table for table in whole if table.name.partition("/")[0] in options.sections]
    for table in whole:
        if not table.cases:
            print(f"{table.name}: skipped; see --dimacs and --collection", file=sys.stderr)
    chosen = [t._replace(cases=[c for c in t.cases if pattern.search(c.name)]) for t in whole]
    store = Store(options.results)
    _measure(chosen, store, options)
    parts, sound = _report(chosen, whole, store)
    if parts and not options.no_write:
        parts["machine"] = f"{machine()}. The limit is {options.limit:g} s."
        page = options.page.read_text(encoding="utf-8")
        options.page.write_text(filled(page, parts), encoding="utf-8")
    return 0 if sound else 1


if __name__ == "__main__":
    sys.exit(main())
