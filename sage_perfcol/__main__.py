"""``python -m sage_perfcol`` is the ``perfcol`` command."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
