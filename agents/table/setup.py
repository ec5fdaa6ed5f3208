"""Rules and players as somebody chose them."""

import random
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...game import parse
from ...game.boards import board_for_players
from ...game.dice import fresh_seed
from ...game.errors import InputError
from ...game.rules import Cube, Rules
from ..bots import BOTS, DEFAULT_OPPONENT
from ..entrant import Entrant
from .seats import person_name

_MYSTERY_CUBES = "1,2 1,3 2,3 1/2,2 1,3/2 3/2,2 1,4 3,4 1/2,3/2 2,4 -1/4,1/2 -1/2,3/4 2,2"


class Human(NamedTuple):
    name: str | None
    """None for `you`: whoever is using the program."""


class Guest(NamedTuple):
    """A seat for somebody on another machine."""


PlayerChoice = Human | Guest | Entrant


def read_player(typed: str) -> PlayerChoice:
    kind, colon, name = typed.strip().partition(":")
    if not colon and not kind.lower().endswith(".py"):
        kind = parse.name(kind, ["you", "human", "guest", *BOTS], "player")
    match kind.lower():
        case "you" | "human":
            return Human(person_name(name) if colon else None)
        case "guest":
            return Guest()
    return Entrant.parse(typed)


class Setup(NamedTuple):
    rules: Rules
    players: tuple[PlayerChoice, ...]
    seed: int
    number: int = 1
    mystery: bool = False
    """Every game has a new start, on the bear-off, and elsewhere a new cube."""

    @classmethod
    def parse(
        cls, players: Sequence[str], options: Mapping[str, str | None], *, hosting: bool = False
    ) -> "Setup":
        """Missing players are filled in: first `you`, then opponents."""
        seated = [read_player(typed) for typed in players] or [Human(None)]
        board = options.get("board") or board_for_players(max(2, len(seated)))
        if board is None:
            raise InputError(f"A table seats 2 to 4 players, not {len(seated)}.")
        rules = Rules.parse({**options, "board": board})
        if len(seated) > rules.players:
            raise InputError(f"The {rules.board} seats {rules.players} players, not {len(seated)}.")
        if not hosting and any(isinstance(player, Guest) for player in seated):
            raise InputError("A guest joins over the network. Use 'redouble host' for that.")
        filler = Guest() if hosting else Entrant(DEFAULT_OPPONENT)
        return cls(rules, (*seated, *[filler] * (rules.players - len(seated))), fresh_seed())

    def rules_for(self, number: int) -> Rules:
        if not self.mystery:
            return self.rules
        if deal := self.rules.kind.deal:
            return replace(self.rules, start=deal(self.seed, number, 1 - number % 2))
        cubes = _MYSTERY_CUBES.split()
        random.Random(self.seed).shuffle(cubes)
        return replace(self.rules, cube=Cube.parse(cubes[number % len(cubes)]))
