"""Sage graphs in, labelled answers out."""
