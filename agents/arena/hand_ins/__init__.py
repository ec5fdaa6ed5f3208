"""A class's bots, from the folder or the zip that a course's platform gives."""

from .download import hand_ins

__all__ = ["hand_ins"]
