"""Who decides, and how well. Tournaments are in `redouble.agents.arena`."""

from .interface import Bot, View

__all__ = ["Bot", "View"]
