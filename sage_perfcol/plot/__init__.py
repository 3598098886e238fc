"""Pictures of answers and their proofs, as Sage ``Graphics``."""
