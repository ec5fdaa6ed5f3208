"""A die, for the boards that are played with real ones."""

from .canvas import Canvas, Ink

DIE_HEIGHT = 5
_FACES = ("    o    ", "o       o", "o   o   o", "o o   o o", "o o o o o", "o oo oo o")


def draw_die(canvas: Canvas, x: int, y: int, face: int, ink: Ink, *, width: int = 9) -> None:
    """Face 0 is a die that has not been thrown. The narrowest is 7 wide."""
    spots = _FACES[face - 1].replace("o", "●") if face else "    ?    "
    inside = width - 2
    middle = [f"│{' '.join(spots[row : row + 3]):^{inside}}│" for row in (0, 3, 6)]
    for row, text in enumerate([f"╭{'─' * inside}╮", *middle, f"╰{'─' * inside}╯"]):
        canvas.put(x, y + row, text, ink)
