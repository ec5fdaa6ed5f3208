"""Line plots, in the theme's colours."""

from collections.abc import Sequence
from typing import NamedTuple

from textual_plot import HiResMode, PlotWidget

from .painted import palette_of


class Curve(NamedTuple):
    xs: Sequence[float]
    ys: Sequence[float]
    role: str
    marker: str = ""
    """Points are marked with this, in place of a line."""


class Plot(PlotWidget, can_focus=False):
    def __init__(self) -> None:
        super().__init__(allow_pan_and_zoom=False)
        self._curves: Sequence[Curve] = ()

    def on_mount(self) -> None:
        self.margin_top, self.margin_bottom, self.margin_left = 0, 1, 6
        self.app.theme_changed_signal.subscribe(self, lambda _: self.show(self._curves))

    def show(self, curves: Sequence[Curve]) -> None:
        self._curves = curves
        self.clear()
        for xs, ys, role, marker in (curve for curve in curves if curve.xs):
            colour = getattr(palette_of(self.app), role)
            if marker:
                self.scatter(xs, ys, marker, colour)
            else:
                self.plot(xs, ys, colour, HiResMode.BRAILLE)
