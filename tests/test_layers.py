"""Imports run downwards only, as docs/layout.md says."""

import re
from pathlib import Path

import pytest

import sage_perfcol

PACKAGE = Path(sage_perfcol.__file__).parent
MAY_IMPORT = {
    "core": set(),
    "skew": {"core"},
    "twojoin": {"core"},
    "solve": {"core", "skew", "twojoin"},
    "api": {"core", "skew", "twojoin", "solve", "compat", "plot"},
    "generators": {"core", "skew", "solve", "api", "compat"},
    "files": {"core", "api", "compat"},
    "plot": {"core", "api", "compat", "sage"},
    "verify": {"core", "skew", "solve", "api", "generators", "compat", "sage"},
    "cli": {"api", "files", "verify", "progress", "compat"},
}
IMPORT = re.compile(
    r"^ *(?:from \.\.(\w+)|from \.\. import (\w+)"
    r"|from sage_perfcol\.(\w+)|(?:from|import) (sage)\b(?!_))",
    re.MULTILINE,
)


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_those_below(layer):
    files = [path for path in (PACKAGE / layer).iterdir() if path.suffix in (".py", ".pyx")]
    assert files
    for path in files:
        imported = {"".join(groups) for groups in IMPORT.findall(path.read_text(encoding="utf-8"))}
        assert imported <= MAY_IMPORT[layer] | {layer}, path.name
