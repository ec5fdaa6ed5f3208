"""A chance, set with the arrow keys or typed."""

from textual.content import Content

from ....widgets.text import lines, styled

_CELLS = 25


class Guess:
    """A field for guessing a chance. It starts blank, so that a second Enter sends nothing."""

    def __init__(self) -> None:
        self.percent: int | None = None
        self._typed = ""

    def move(self, by: int) -> None:
        self._typed = ""
        self.percent = min(100, max(0, (50 if self.percent is None else self.percent) + by))

    def type(self, digit: str) -> None:
        """A digit that would go past 100 starts a new number."""
        self._typed = self._typed + digit if int(self._typed + digit) <= 100 else digit
        self._typed = self._typed.lstrip("0")
        self.percent = int(self._typed or 0)

    def erase(self) -> None:
        self._typed = "" if self.percent is None else str(self.percent)[:-1]
        self.percent = int(self._typed) if self._typed else None

    def picture(self) -> Content:
        if self.percent is None:
            gauge = styled("─" * (_CELLS + 1), "dim") + styled("  ?%", "accent", bold=True)
        else:
            filled = round(self.percent / 100 * _CELLS)
            gauge = Content.assemble(
                styled("━" * filled + "◆", "accent"),
                styled("─" * (_CELLS - filled), "dim"),
                styled(f"  {self.percent}%", "accent", bold=True),
            )
        ask = "Out of 100 games from here, how many would you win? Type a number, or use ← →."
        return lines(ask, "", gauge)
