"""What a decision earns. Nothing here depends on how the dice fell afterwards."""

from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from ...game.state import State
from ..evaluation import Evaluator, Verdict
from .route import Stop

NEGLIGIBLE = 0.01
"""A loss, per unit of stake, that is not worth a remark."""
BETTER_OFFER = 100
LIFE_LEFT = 300


class Grade(Enum):
    """Each has a mark, and what it scores."""

    BEAT_THE_BOOK = "★", 200
    RIGHT = "✓", 100
    BY_THE_BOOK = "●", 80
    """Right against perfect play, but this rival offered more."""
    SLIP = "≈", 20
    MISTAKE = "✗", 0

    def __init__(self, mark: str, score: int) -> None:
        self.mark, self.score = mark, score


def margin(stop: Stop, book: Evaluator, state: State) -> float:
    """The loss that costs a life. Far ahead in a match, a large share of the stake is little."""
    if scale := book.match_scale(state):
        return max(stop.margin, round(stop.match_margin / scale[1], 9))
    return stop.margin


class ScoredAnswer(NamedTuple):
    book: Verdict
    best: Verdict
    """Against this rival."""
    said_yes: bool
    margin: float
    wins_a_life: bool = False
    """It is the star that makes up a set."""

    @property
    def loss(self) -> float:
        """The smaller of the two: a choice is wrong only as far as both say so."""
        return min(self.book.loss(self.said_yes), self.best.loss(self.said_yes))

    @property
    def grade(self) -> Grade:
        # Rounded, so that a loss of exactly the margin counts alike on every machine.
        by_book, by_rival = (round(v.loss(self.said_yes), 9) for v in (self.book, self.best))
        if min(by_book, by_rival) >= self.margin:
            return Grade.MISTAKE
        if by_rival >= NEGLIGIBLE:
            return Grade.SLIP if by_book >= NEGLIGIBLE else Grade.BY_THE_BOOK
        return Grade.BEAT_THE_BOOK if self.has_a_star and not by_rival else Grade.RIGHT

    def mirrors(self, book: Verdict, best: Verdict) -> bool:
        """Whether these are of the same question, but for which rival has which chance."""

        def gist(verdict: Verdict) -> object:
            state = verdict.state
            figures = verdict.chance, sorted(verdict.chances), state.stake, state.layer.holders
            return figures, verdict.is_reply, verdict.best

        return len(book.chances) > 2 and [gist(book), gist(best)] == [
            gist(self.book),
            gist(self.best),
        ]

    @property
    def has_a_star(self) -> bool:
        """Whether there was one to find."""
        return self.best.best != self.book.best and self.best.gap >= NEGLIGIBLE


@dataclass
class Sheet:
    """What has happened at one table."""

    stop: Stop
    answers: list[ScoredAnswer] = field(default_factory=list)
    took_better_offer: bool | None = None
    games: int = 0

    @property
    def score(self) -> int:
        bonus = BETTER_OFFER if self.took_better_offer else 0
        return bonus + sum(answer.grade.score for answer in self.answers)

    @property
    def is_full(self) -> bool:
        return len(self.answers) >= self.stop.decisions
