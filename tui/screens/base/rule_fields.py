"""The fields with which forms ask for rules."""

from ....agents.bots import BOTS
from ....game.boards import BOARDS
from ....game.boards.hexagon import WALLS
from ....game.errors import InputError
from ....game.rules import LONGEST_MATCH, REPLY_RULES, SEATS, Rules
from ...text import sentences
from ...widgets.fields import Field
from .form import Answers

BOT_HELP = f"A bot: {', '.join(BOTS)}; or your own, as mine.py or exec:COMMAND."
_CRAWFORD = {"to come": None, "played": "on"}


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
        Field(
            "gammons",
            "Gammons",
            "The share of wins that pay twice, such as 28%; or one for each player: 40%,10%.",
            suggestions=["28%"],
            placeholder="none",
        ),
        Field(
            "match",
            "Match to",
            f"Play on until somebody has this many points: 1 to {LONGEST_MATCH}.",
            placeholder="single games",
        ),
        Field(
            "jacoby",
            "Jacoby",
            "A gammon counts twice only if somebody has doubled.",
            choices=["off", "on"],
        ),
        Field("score", "Score", "The points with which the match starts.", placeholder="0,0"),
        Field(
            "post_crawford",
            "Crawford",
            "When a player first needs just 1 point, one game has no doubling: the Crawford game.",
            choices=list(_CRAWFORD),
        ),
    ]


def rule_options(answers: Answers) -> dict[str, str | None]:
    typed = {key: answers.get(key) or None for key in [f.key for f in rule_fields()] + ["fog"]}
    return typed | {"post_crawford": _CRAWFORD.get(answers.get("post_crawford", ""))}


def rule_applies(key: str, answers: Answers) -> bool:
    kind = BOARDS[answers["board"]]
    if key in ("size", "start", "jumps", "wall", "gammons"):
        return key in kind.options
    if key in ("cube", "doubles", "fog"):
        return not kind.is_real
    if key == "jacoby":
        return kind.is_real and not answers["match"]
    if key == "match":
        return kind.has_matches
    if key in ("score", "post_crawford"):
        is_match = kind.has_matches and bool(answers["match"])
        return is_match and (key == "score" or _is_one_point_short(answers))
    if key in list(SEATS):
        return SEATS.index(key) < kind.players
    return key != "reply" or kind.players > 2


def _is_one_point_short(answers: Answers) -> bool:
    try:
        return Rules.parse({key: answers[key] or None for key in ("match", "score")}).is_crawford
    except InputError:
        return False
