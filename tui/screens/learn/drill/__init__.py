"""Drills: a list to choose from, and a set of ten questions."""

from .screen import DrillScreen, drill_list

__all__ = ["DrillScreen", "drill_list"]
