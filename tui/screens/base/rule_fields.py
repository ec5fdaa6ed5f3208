"""The fields with which forms ask for rules."""

from ....agents.bots import BOTS
from ....game.boards import BOARDS
from ....game.boards.hexagon import WALLS
from ....game.rules import REPLY_RULES, SEATS
from ...text import sentences
from ...widgets.fields import Field
from .form import Answers

BOT_HELP = f"A bot: {', '.join(BOTS)}; or your own, as mine.py or exec:COMMAND."


def rule_fields(doubles: str = "unlimited") -> list[Field]:
    replies = " ".join(f"{rule}: {meaning}" for rule, meaning in sentences.REPLY_RULES.items())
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
