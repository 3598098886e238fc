"""The method of 8.1: basic classes, 2-joins, and colouring from weighted queries."""
