"""The fields for rules and seats, and the form for a game of one's own design."""

from collections.abc import Sequence

from textual.screen import Screen

from ...agents.background import in_thread
from ...agents.bots import BOTS
from ...agents.table.seats import person_name
from ...agents.table.setup import Setup
from ...game.boards import BOARDS
from ...game.boards.hexagon import WALLS
from ...game.rules import REPLY_RULES, SEATS, Rules
from .. import words
from ..seating import local_table
from ..widgets.fields import Field
from .form import Answers, FormScreen
from .table import TableScreen

BOT_HELP = f"A bot: {', '.join(BOTS)}; or your own, as mine.py or exec:COMMAND."


def rule_fields(doubles: str = "unlimited") -> list[Field]:
    replies = " ".join(f"{rule}: {meaning}" for rule, meaning in words.REPLY_RULES.items())
    return [
        Field(
            "board", "Board", "Where the token walks. Use ← and → to choose.", choices=list(BOARDS)
        ),
        Field("size", "Size", "A larger board has smaller steps.", placeholder="usual"),
        Field(
            "start",
            "Start",
            "A position, such as 16,4. In the race, both pip counts.",
            placeholder="usual",
        ),
        Field(
            "cube",
            "Cube",
            "x,y: a fold costs x times the stake, and a take multiplies it by y.",
            "1,2",
        ),
        Field(
            "doubles",
            "Doubles",
            "For all players together: 0 to 64, or unlimited.",
            doubles,
            suggestions=["unlimited"],
        ),
        Field("reply", "Replies", replies, choices=REPLY_RULES),
        Field(
            "jumps",
            "Jumps",
            "Step lengths with weights, such as 1:6,2:3,5:1; or backgammon.",
            suggestions=["backgammon"],
            placeholder="none",
        ),
        Field(
            "wall",
            "Wall",
            "At the far wall, a player is ejected, or the token bounces.",
            choices=WALLS,
        ),
    ]


def rule_options(answers: Answers) -> dict[str, str | None]:
    return {key: answers.get(key) or None for key in [f.key for f in rule_fields()] + ["fog"]}


def rule_applies(key: str, answers: Answers) -> bool:
    kind = BOARDS[answers["board"]]
    if key in ("size", "start", "jumps", "wall"):
        return key in kind.options
    if key in list(SEATS):
        return SEATS.index(key) < kind.players
    return key != "reply" or kind.players > 2


class CustomGameForm(FormScreen):
    TITLE_TEXT = "Custom game"
    IS_HOSTING = False

    def fields(self) -> Sequence[Field]:
        kinds = ["you", "human:", *["guest"] * self.IS_HOSTING, *BOTS]
        other = "guest" if self.IS_HOSTING else self.store.settings["opponent"]
        who = (
            "you; human:Ada, a friend at this keyboard; "
            + "guest, one elsewhere; " * self.IS_HOSTING
        )
        seats = [
            Field(
                seat,
                f"Player {seat}",
                f"{who}or a{BOT_HELP[1:]}",
                other if i else "you",
                suggestions=kinds,
            )
            for i, seat in enumerate(SEATS)
        ]
        fog = Field(
            "fog", "Fog", "People see only an estimate of the chances.", choices=["off", "on"]
        )
        return [*rule_fields(), fog, *seats]

    def applies(self, key: str, answers: Answers) -> bool:
        return rule_applies(key, answers)

    def setup(self, answers: Answers) -> Setup:
        players = [answers[seat] for seat in SEATS if answers.get(seat)]
        return Setup.parse(players, rule_options(answers), hosting=self.IS_HOSTING)

    def rules(self, answers: Answers) -> Rules:
        return self.setup(answers).rules

    def meaning(self, answers: Answers) -> str:
        return words.describe(self.rules(answers))

    async def open(self, answers: Answers) -> Screen[None]:
        setup = self.setup(answers)
        await in_thread(lambda: setup.rules.chain)
        return TableScreen(local_table(setup, self.store))


class NameForm(FormScreen):
    TITLE_TEXT = "Who is playing?"

    def fields(self) -> Sequence[Field]:
        about = "Games, drills, lessons and settings are kept by name."
        return [Field("name", "Name", about, self.store.player)]

    def meaning(self, answers: Answers) -> str:
        return f"Play as {person_name(answers['name'])}. Every other name keeps its history."

    async def open(self, answers: Answers) -> None:
        self.store.become(person_name(answers["name"]))
        self.store.settings.make_current()
        self.redouble.use_saved_theme()
