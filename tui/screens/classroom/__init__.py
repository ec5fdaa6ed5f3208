"""The teacher's terminal, as the projector's screen."""

from .form import ClassForm
from .projector import ProjectorScreen

__all__ = ["ClassForm", "ProjectorScreen"]
