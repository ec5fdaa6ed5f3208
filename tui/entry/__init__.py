"""Redouble: a terminal game about backgammon's doubling cube."""
