"""The tour: a run of seven tables."""

from .screen import TourScreen, new_run

__all__ = ["TourScreen", "new_run"]
