"""The generated parts of docs/performance.md, between ``<!-- NAME -->`` and ``<!-- end -->``."""

from __future__ import annotations

import os
import platform
import re
from importlib import metadata
from pathlib import Path

from sage.version import version as SAGE_VERSION

__all__ = ["SAGE_VERSION", "filled", "machine"]


def filled(page: str, parts: dict[str, str]) -> str:
    """Return the page with the given parts replaced, each of which it must have."""
    for name, text in parts.items():
        found = re.search(f"<!-- {re.escape(name)} -->(.*?)<!-- end -->", page, re.DOTALL)
        if not found:
            raise ValueError(f"the page has no part marked <!-- {name} -->")
        page = page[: found.start(1)] + text + page[found.end(1) :]
    return page


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return found[1] if found else platform.machine()


def machine() -> str:
    """Describe the hardware and the versions."""
    versions = [f"Python {platform.python_version()}", f"Sage {SAGE_VERSION}"]
    for package in ("networkx", "igraph", "python-sat"):
        try:
            versions.append(f"{package} {metadata.version(package)}")
        except metadata.PackageNotFoundError:
            versions.append(f"no {package}")
    return f"{_processor()}, {os.cpu_count()} cores, {platform.system()}; {', '.join(versions)}"
