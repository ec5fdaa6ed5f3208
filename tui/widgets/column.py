"""A container that is quick to draw."""

from textual.containers import Vertical
from textual.geometry import Region
from textual.strip import Strip


class Column(Vertical):
    """It has no border, so every row is the same blank, and only one is rendered."""

    def render_lines(self, crop: Region) -> list[Strip]:
        return super().render_lines(crop._replace(height=1)) * crop.height
