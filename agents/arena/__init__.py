"""Round-robin tournaments between bots."""

from .report import Report, Standing
from .tournament import run_arena

__all__ = ["Report", "Standing", "run_arena"]
