"""The panel in which the tutor explains a verdict."""

from collections.abc import Callable
from functools import partial
from typing import Protocol, cast

from textual.content import Content

from ...agents.evaluation import Verdict
from ..text import backgammon, explain
from .text import Text, Words, styled

_NARROW, _ROWS_ABOVE = 27, 11
"""On a small screen: the columns beside the board, and the rows that the tutor does not have."""


class _Reader(Protocol):
    shows_numbers: bool


class TutorPanel(Words):
    """Sentences first. The table of equities is for those who have asked for it."""

    def __init__(self) -> None:
        super().__init__(title="Tutor")
        self._again: Callable[[], None] | None = None
        self.rows_taken = 0
        """By a panel above it that stays, however crowded the screen is."""

    def say(self, *parts: Text) -> None:
        self._again = None
        super().say(*parts)

    @property
    def is_crowded(self) -> bool:
        """Whether, on a small screen, it needs the rows of the panel above it."""
        return self._overflows(_ROWS_ABOVE)

    def _overflows(self, other_rows: int) -> bool:
        is_small = not self.screen.has_class("-tall")
        return is_small and self.rows(_NARROW) > self.screen.size.height - other_rows

    def reword(self) -> None:
        if self._again:
            self._again()

    def praise(self, verdict: Verdict, gained: str) -> None:
        usual = explain.chosen(verdict, verdict.best).lower()
        book = (
            f"Against perfect play, {usual}: this would cost {explain.size(verdict, verdict.gap)}."
        )
        self.say(styled("★ That uses their habit!", "good", bold=True), gained, styled(book, "dim"))

    def explain(self, verdict: Verdict, said_yes: bool | None = None, lead: Text = "") -> None:
        """Given what was chosen, it is graded too."""
        parts = [lead] if lead else []
        if said_yes is not None and verdict.loss(said_yes):
            parts.append(styled(explain.grade(verdict, said_yes), "bad"))
        has_numbers, notes = cast("_Reader", self.app).shows_numbers, explain.reasons(verdict)
        parts += _advice(verdict, has_numbers)
        footer, least = styled(_footer(verdict, has_numbers), "dim"), 1
        gap = "\n" if verdict.state.rules.kind.is_real else ""
        if gap and has_numbers:  # That table is long, and holds most of what the sentences say.
            notes, least = notes[-1:], 0
        self.say(*parts, *(gap + note for note in notes), footer)
        if self._overflows(3 + self.rows_taken):
            self.say(*parts, *notes, footer)
        while len(notes) > least and self._overflows(3 + self.rows_taken):
            del notes[0]  # The last ones say the most.
            self.say(*parts, *notes, footer)
        self._again = partial(self.explain, verdict, said_yes, lead)


def _advice(verdict: Verdict, has_numbers: bool) -> list[Text]:
    """What to do, with the figures that go before the reasons."""
    action = styled(explain.action(verdict), "good", bold=True)
    if verdict.state.rules.kind.is_real:
        return [action, *_table(verdict), *_figures(verdict)] if has_numbers else [action]
    if has_numbers:
        return [action + f" {explain.line(verdict)}", *_table(verdict)]
    return [action + f" {explain.earnings(verdict)} {explain.line(verdict)}"]


def _footer(verdict: Verdict, has_numbers: bool) -> str:
    if not verdict.is_exact:
        return "Estimates. v hides them." if has_numbers else "Estimated. v shows numbers."
    key = "v hides the table." if has_numbers else "v shows every value."
    return f"{verdict.caveat} {key}".strip()


def _figures(verdict: Verdict) -> list[Text]:
    heading, *rows = backgammon.figures(verdict)
    return [styled(heading, "dim"), *rows]


def value_rows(verdict: Verdict) -> list[Content]:
    """What each choice earns, with the best one marked."""
    rows = []
    for label, value, is_best in explain.table(verdict):
        row = f"{'▶' if is_best else ' '} {label:<18}{explain.worth(verdict, value):>7}"
        rows.append(styled(row, "text" if is_best else "dim", bold=is_best))
    return rows


def _table(verdict: Verdict) -> list[Content]:
    measure = "Match" if verdict.match_scale else "Earns"
    return [styled(f"  {'If you':<18}{measure:>7}", "dim"), *value_rows(verdict)]
