"""The exact solver. Importing it loads SciPy, so screens do that in a worker."""

from .solution import Solution, best_response, exploitability, payoffs, solve

__all__ = ["Solution", "best_response", "exploitability", "payoffs", "solve"]
