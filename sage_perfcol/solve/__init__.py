"""Theorem 1.1, the default engine and recognition."""
