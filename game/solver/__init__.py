"""The exact solver. Importing it loads SciPy, so screens do that in a worker."""

from .solution import Solution, respond, solve

__all__ = ["Solution", "respond", "solve"]
