"""The daily puzzles."""

from .screen import DailyScreen

__all__ = ["DailyScreen"]
