"""A link as a QR code."""

from ..draw.canvas import Canvas
from ..draw.qr import draw_qr
from .painted import Painted


class QrCode(Painted):
    _link = ""

    def show(self, link: str) -> None:
        if link != self._link:
            self._link = link
            self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if self._link:
            draw_qr(canvas, self._link, on_dark=self.app.current_theme.dark)
