"""Judging decisions against the solver, and teaching from them."""
