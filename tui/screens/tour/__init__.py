"""The tour: a run of seven tables."""

from .screen import TourScreen

__all__ = ["TourScreen"]
