"""
Run the ``sage:`` examples of the package, the README and docs/ with Sage's doctest runner.

Usage: ``python tests/run_doctests.py [PATH ...]``, with the Python of either Sage distribution.
"""

import os
import re
import sys
import tempfile
from pathlib import Path

from sage_perfcol.compat import GLOBAL_NAMES

ROOT = Path(__file__).resolve().parent.parent


def as_docstring(page, folder):
    """Copy a Markdown page for Sage's runner: one session, each example on its own line number."""
    lines, fenced = [], False
    for line in page.read_text(encoding="utf-8").splitlines():
        fence = line.lstrip().startswith("```")
        fenced ^= fence
        lines.append("    " + line if fenced and not fence else "")
    copy = Path(folder) / f"{page.stem}_md.py"
    copy.write_text("\n".join(['r"""', *lines[1:], '"""', ""]), encoding="utf-8")
    return copy


def files_with_examples(paths):
    for path in paths:
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            if file.suffix in (".py", ".pyx", ".md"):
                text = file.read_text(encoding="utf-8")
                if re.search(r"^\s*sage: ", text, re.MULTILINE):
                    yield file


def main(arguments):
    from sage.doctest.control import DocTestController, DocTestDefaults

    paths = [Path(argument).resolve() for argument in arguments]
    paths = paths or [ROOT / "sage_perfcol", ROOT / "README.md", ROOT / "docs"]
    with tempfile.TemporaryDirectory() as folder:
        found = files_with_examples(paths)
        files = [as_docstring(file, folder) if file.suffix == ".md" else file for file in found]
        if not files:
            sys.exit("no examples found")
        options = DocTestDefaults(
            environment=GLOBAL_NAMES,
            force_lib=True,
            nthreads=min(4, os.cpu_count() or 1),
            optional={"sage"},
            stats_path=os.path.join(folder, "timings.json"),
            timeout=300,
            warn_long=0,
        )
        os.chdir(folder)
        return DocTestController(options, [str(file) for file in files]).run()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
