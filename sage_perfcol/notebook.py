"""
Sage's global names and inline pictures, for Jupyter's plain Python kernel.

The notebooks start with this import, which works under every Sage distribution. The ``sagemath``
kernel does not need it.

EXAMPLES::

    sage: from sage_perfcol.notebook import *
    sage: graphs.PetersenGraph().plot() + line([(0, 0), (1, 1)])
    Graphics object consisting of 27 graphics primitives
"""

from . import compat as _compat

_names = _compat.prompt_names()
__all__ = list(_names)
globals().update(_names)
_compat.show_graphics_inline()
