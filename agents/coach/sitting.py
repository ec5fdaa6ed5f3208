"""A sitting or a match, added up: the result, and how much of it was luck and how much skill."""

from collections.abc import Iterable
from typing import NamedTuple

from ...game.record import Record
from .question import Answer
from .review import Review


class Blunder(NamedTuple):
    """A mistake, with what it cost in the units of its `Tally`."""

    cost: float
    record: Record
    answer: Answer


class Tally(NamedTuple):
    """One seat's games. Amounts are in points or, in a match, in the chance of winning it."""

    is_match: bool
    games: int = 0
    wins: int = 0
    start: float = 0
    """What the games were worth before anything happened."""
    luck: float = 0
    cost: float = 0
    gifts: float = 0
    """What the others' choices gave, beyond the book."""
    decisions: int = 0
    mistakes: int = 0
    beat_the_book: int = 0
    worst: Blunder | None = None

    @classmethod
    def of(cls, review: Review, seat: int) -> "Tally":
        account, unit = review.accounts[seat], review.match_share or 1
        result = review.equity(len(review.game.actions))[seat]
        own = [answer for answer in review.decisions if answer.verdict.seat == seat]
        blunders = [
            Blunder(
                unit * each.loss * review.evaluator.weight(each.verdict.state), review.record, each
            )
            for each in own
            if each.loss
        ]
        outcome = review.game.state.outcome
        return cls(
            is_match=review.match_share is not None,
            games=int(outcome is not None),
            wins=int(outcome is not None and outcome.payoffs[seat] > 0),
            start=account.start if review.match_share is None else 0.5 + unit * account.start,
            luck=unit * account.luck,
            cost=unit * account.cost,
            gifts=unit * (result - account.start - account.luck + account.cost),
            decisions=len(own),
            mistakes=len(blunders),
            beat_the_book=sum(each.gain > 0 for each in own),
            worst=_worst(blunders),
        )

    @property
    def result(self) -> float:
        return self.start + self.luck - self.cost + self.gifts

    def plus(self, other: "Tally") -> "Tally":
        """With the game that came next. In a match, that starts where this one ended."""
        return Tally(
            self.is_match,
            self.games + other.games,
            self.wins + other.wins,
            self.start if self.is_match else self.start + other.start,
            self.luck + other.luck,
            self.cost + other.cost,
            self.gifts + other.gifts,
            self.decisions + other.decisions,
            self.mistakes + other.mistakes,
            self.beat_the_book + other.beat_the_book,
            _worst(filter(None, [self.worst, other.worst])),
        )


def _worst(blunders: Iterable[Blunder]) -> Blunder | None:
    return max(blunders, key=lambda blunder: blunder.cost, default=None)
