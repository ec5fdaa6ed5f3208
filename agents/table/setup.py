"""Rules and players as somebody chose them, and the named presets."""

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...game import parse
from ...game.boards import board_for_players
from ...game.dice import fresh_seed
from ...game.errors import InputError
from ...game.rules import LIKE_BACKGAMMON, Cube, Rules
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


@dataclass(frozen=True)
class Setup:
    rules: Rules
    players: tuple[PlayerChoice, ...]
    seed: int = field(default_factory=fresh_seed)
    number: int = 1
    mystery: bool = False
    """The cube changes every game."""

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
        return cls(rules, (*seated, *[filler] * (rules.players - len(seated))))

    def rules_for(self, number: int) -> Rules:
        if not self.mystery:
            return self.rules
        cubes = _MYSTERY_CUBES.split()
        random.Random(self.seed).shuffle(cubes)
        return replace(self.rules, cube=Cube.parse(cubes[number % len(cubes)]))


class Preset(NamedTuple):
    name: str
    title: str
    about: str
    options: dict[str, str]
    mystery: bool = False

    @property
    def rules(self) -> Rules:
        return Rules.parse(self.options)


def _triangle(reply: str) -> dict[str, str]:
    return {"board": "triangle", "reply": reply, "doubles": "3"}


PRESETS = {
    preset.name: preset
    for preset in [
        Preset("classic", "Classic", "Backgammon's cube, and nothing else. Start here.", {}),
        Preset(
            "last-double", "Last double", "One double, then the cube is dead.", {"doubles": "1"}
        ),
        Preset("raising", "Raising cube", "A fold costs 2, and a take triples.", {"cube": "2,3"}),
        Preset(
            "reducing",
            "Reducing cube",
            "The cube halves the stake. Use it when you are losing.",
            {"cube": "-1/4,1/2"},
        ),
        Preset("mystery", "Mystery cube", "A different cube every game.", {}, mystery=True),
        Preset(
            "jumps",
            "Backgammon jumps",
            "Swings measured from real games. Double before you overshoot.",
            {"jumps": "backgammon"},
        ),
        Preset(
            "match",
            "Match to 5",
            "First to 5 points. The score changes the answers.",
            {"match": "5"},
        ),
        Preset(
            "backgammon",
            "Backgammon match",
            "Real swings, wins that count twice, and first to 5.",
            LIKE_BACKGAMMON | {"match": "5"},
        ),
        Preset(
            "race", "Race", "Real dice, one checker each. Judge by the pips.", {"board": "race"}
        ),
        Preset("fog", "Fog", "You see only an estimate of your chance.", {"fog": "on"}),
        Preset("any", "Triangle: any", "One take drags everybody along.", _triangle("any")),
        Preset("all", "Triangle: all", "One fold, and both opponents pay.", _triangle("all")),
        Preset(
            "each", "Triangle: each", "Fold and leave, while the others play on.", _triangle("each")
        ),
        Preset(
            "hexagon",
            "Hexagon",
            "Reach your side to win. Hit the one across from it, and you are out.",
            {"board": "hexagon", "doubles": "3"},
        ),
        Preset(
            "tree",
            "Tree",
            "Four drops, and the leaves change colour on the way.",
            {"board": "tree", "doubles": "3"},
        ),
        Preset(
            "simplex",
            "Four players",
            "Eight points change hands. Win them all.",
            {"board": "simplex", "doubles": "3"},
        ),
    ]
}
