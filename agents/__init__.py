"""Who decides, and how well. Tournaments are in `redouble.agents.arena`."""

from .interface import Bot, Result, View

__all__ = ["Bot", "Result", "View"]
