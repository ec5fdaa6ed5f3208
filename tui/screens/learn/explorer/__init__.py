"""The explorer: exact answers under rules that can be changed a notch at a time."""

from .screen import ExplorerScreen

__all__ = ["ExplorerScreen"]
