"""Bit-set graphs and trigraphs, and the compiled loops over them."""
