"""Round-robin tournaments between bots."""

from ..entrant import Skipped
from .report import Report, Standing
from .tournament import run_arena

__all__ = ["Report", "Skipped", "Standing", "run_arena"]
