"""How slow work reports to whoever is waiting for it."""

from collections.abc import Callable

Progress = Callable[[int, int], None]
"""Told how many steps are done, and of how many. It may raise, to abandon the work."""
