"""The engine's own process."""

from .process import serve

serve()
