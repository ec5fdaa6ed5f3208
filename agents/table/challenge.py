"""Challenges: short matches against the rivals, in a ladder on each of three boards.

A table is a challenge by its rules and its players alone, so a saved one needs no mark.
"""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple, Self

from ...game.rules import Rules
from ..bots import cast
from ..bots.cast import Rival
from ..entrant import Entrant
from .presets import PRESETS
from .setup import Human, Setup
from .table import Table

YOU = 0
"""The challenger's seat."""


class Ladder(NamedTuple):
    """One board's challenges."""

    board: str
    title: str
    about: str
    preset: str
    rungs: Sequence[tuple[Rival, ...]]
    """Who sits at the table in each, the plainest habits first."""
    games: int | None = None
    """For money: the lead after so many games wins. A tie for it is played off."""
    doubles: int | None = None
    """In a game. Among three, more would let two rivals raise each other out of reach."""

    @property
    def rules(self) -> Rules:
        return replace(PRESETS[self.preset].rules, doubles=self.doubles)

    @property
    def challenges(self) -> "list[Challenge]":
        return [Challenge(self, rivals) for rivals in self.rungs]


_FLAWED = [
    (rival,)
    for rival in (
        *(cast.BULL, cast.MOUSE, cast.ROOSTER, cast.TORTOISE),
        *(cast.CLOCKWORK, cast.CRAB, cast.CAT, cast.OWL),
    )
]
_PAIRS = (
    (cast.FROGS,),
    (cast.BULL, cast.ROOSTER),
    (cast.MOUSE, cast.CAT),
    (cast.TORTOISE, cast.CRAB),
    (cast.CLOCKWORK, cast.OWL),
    (cast.SHARK, cast.PERFECT),
)
LADDERS = {
    ladder.board: ladder
    for ladder in [
        Ladder(
            "line",
            "The line",
            "A token jumps left and right. First to 5 points.",
            "backgammon",
            [*_FLAWED, (cast.SHARK,), (cast.PERFECT,)],
        ),
        Ladder(
            "triangle",
            "The triangle",
            "You against two. Lead after 4 games to win.",
            "each",
            _PAIRS,
            games=4,
            doubles=2,
        ),
        Ladder(
            "backgammon",
            "Real backgammon",
            "The pieces move by themselves. First to 5 points.",
            "real-match",
            [*_FLAWED, (cast.PERFECT,)],
        ),
    ]
}


def rival_named(name: str) -> Rival | None:
    """`shark` and `perfect` are plain bots too. They are rivals only with their capital."""
    for rival in cast.CAST:
        names = rival.name, *rival.seats
        if name in names or (rival.offsets and name.capitalize() in names):
            return rival
    return None


def rivals_at(table: Table) -> dict[int, Rival]:
    """By seat. Empty unless they face one person, who sits first."""
    if table.is_shared or list(table.people) != [YOU]:
        return {}
    named = {seat: rival_named(each.name) for seat, each in enumerate(table.seats) if each.is_bot}
    return {seat: rival for seat, rival in named.items() if rival}


class Challenge(NamedTuple):
    ladder: Ladder
    rivals: tuple[Rival, ...]

    @classmethod
    def at(cls, table: Table) -> Self | None:
        seated = rivals_at(table)
        if len(seated) < len(table.seats) - 1:
            return None
        rules = table.earlier[0].rules if table.earlier else table.rules
        ladder = LADDERS.get(rules.board)
        if not ladder or rules != ladder.rules:
            return None
        rivals = next((each for each in ladder.rungs if set(each) == set(seated.values())), None)
        return cls(ladder, rivals) if rivals else None

    @property
    def name(self) -> str:
        return " and ".join(rival.name for rival in self.rivals)

    @property
    def names(self) -> list[str]:
        """Of the seats that its rivals fill."""
        return [name for rival in self.rivals for name in rival.names]

    def setup(self, seed: int) -> Setup:
        return Setup(self.ladder.rules, (Human(None), *map(Entrant, self.names)), seed)

    def is_last_game(self, table: Table) -> bool:
        """For money, whether this game ends it, unless it leaves a tie."""
        return self.ladder.games is not None and len(table.earlier) + 1 >= self.ladder.games

    def winner(self, table: Table) -> int | None:
        if table.state.outcome and self.is_last_game(table):
            return leader(table.scores)
        return table.match_winner


def leader(scores: Sequence[Fraction]) -> int | None:
    """The seat that is ahead of all the others."""
    return scores.index(max(scores)) if scores.count(max(scores)) == 1 else None
