"""The backgammon engine, Open Sage: it moves the checkers, and estimates chances and cube actions.

It knows positions, cubes and scores, and nothing of a `State` or of `Rules`.
"""

from .engine import Engine, engine
from .figures import MONEY, BestPlay, Chances, CubeContext, Judgement
from .support import EngineError, need_engine, why_missing

__all__ = [
    "MONEY",
    "BestPlay",
    "Chances",
    "CubeContext",
    "Engine",
    "EngineError",
    "Judgement",
    "engine",
    "need_engine",
    "why_missing",
]
