"""The bot that learns its opponent. docs/learning-bots.md gives the method."""

from .bot import Shark

__all__ = ["Shark"]
