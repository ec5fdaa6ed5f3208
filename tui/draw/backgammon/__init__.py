"""The picture of a full backgammon board."""

from .diagram import Diagram, LastTurn
from .painter import draw_diagram

__all__ = ["Diagram", "LastTurn", "draw_diagram"]
