import sage_perfcol.compat  # noqa: F401  (Debian's Sage must be initialised before sage.graphs)
