"""The named games."""

from typing import NamedTuple

from ...game.dice import fresh_seed
from ...game.rules import LIKE_BACKGAMMON, Rules
from ..entrant import Entrant
from .setup import Human, Setup


class Preset(NamedTuple):
    name: str
    title: str
    about: str
    options: dict[str, str]
    mystery: bool = False

    @property
    def rules(self) -> Rules:
        return Rules.parse(self.options)

    def against(self, opponent: str) -> Setup:
        rivals = [Entrant(opponent)] * (self.rules.players - 1)
        return Setup(self.rules, (Human(None), *rivals), fresh_seed(), mystery=self.mystery)


def _triangle(reply: str) -> dict[str, str]:
    return {"board": "triangle", "reply": reply, "doubles": "3"}


PRESETS = {
    preset.name: preset
    for preset in [
        Preset("classic", "Classic", "Backgammon's cube, and nothing else. Start here.", {}),
        Preset(
            "real",
            "Real backgammon",
            "The checkers move by themselves. You handle the cube.",
            {"board": "backgammon"},
        ),
        Preset(
            "real-match",
            "Real match to 5",
            "Real backgammon, and first to 5 points.",
            {"board": "backgammon", "match": "5"},
        ),
        Preset("last-double", "Last double", "The game has just one double.", {"doubles": "1"}),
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
            "The token swings as far as luck does in real games.",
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
            "The line, with backgammon's swings",
            "Big swings, wins that count twice, and first to 5.",
            LIKE_BACKGAMMON | {"match": "5"},
        ),
        Preset(
            "race", "Race", "Real dice, one piece each. Judge by the steps left.", {"board": "race"}
        ),
        Preset(
            "bearoff",
            "Bear-off",
            "The end of a real backgammon game. Judge it by eye.",
            {"board": "bearoff"},
            mystery=True,
        ),
        Preset("fog", "Fog", "You see only an estimate of your chance.", {"fog": "on"}),
        Preset("any", "Triangle: any", "One take drags everybody along.", _triangle("any")),
        Preset("all", "Triangle: all", "One fold, and both opponents pay.", _triangle("all")),
        Preset(
            "each",
            "Three players",
            "On a triangle. Whoever folds leaves; the rest play on.",
            _triangle("each"),
        ),
        Preset(
            "hexagon",
            "Hexagon",
            "Reach your side to win. Hit your wall, and you are out.",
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
