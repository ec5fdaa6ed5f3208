"""What each table changes, and the order of the tables."""

from collections.abc import Mapping
from typing import NamedTuple

from ...game.rules import LIKE_BACKGAMMON
from ..bots.cast import (
    BULL,
    CAT,
    CLOCKWORK,
    CRAB,
    FROGS,
    MOUSE,
    OWL,
    PERFECT,
    ROOSTER,
    TORTOISE,
    Rival,
)


class Twist(NamedTuple):
    title: str
    rule: str
    """What is different, for somebody who has never met it."""
    hint: str
    """Which way that moves the right play against a perfect rival. It follows a colon."""
    options: Mapping[str, str]
    """The rules, as typed."""
    usual: tuple[int, int]
    """In percent, where the book doubles and takes in the rival's seat. Habits start from these."""
    rivals: tuple[Rival, ...] = ()
    """Who may sit here, where the stage's usual rivals may not."""


_JUMPS = {"jumps": "backgammon"}

CLASSIC = Twist(
    "The classic game",
    "The token ◆ walks at random. If it reaches your end, you win the stake.",
    "double from 80%, and take from 20%.",
    {},
    (80, 20),
)
LAST_DOUBLE = Twist(
    "The last double",
    "Each game has just one double. Whoever takes it can never double back.",
    "a take needs more than 20%, so double before 80%.",
    {"doubles": "1"},
    (75, 25),
)
FOURFOLD = Twist(
    "The fourfold cube",
    "A take multiplies the stake by 4, not 2. A fold still costs only the stake.",
    "a take needs well over 20%, so double before 80%.",
    {"cube": "1,4", "doubles": "3"},
    (75, 30),
)
CHEAP_FOLD = Twist(
    "The cheap fold",
    "A fold costs only three quarters of the stake. A take still doubles it.",
    "a take needs well over 20%. Far ahead, play on: a fold pays you too little.",
    {"cube": "3/4,2"},
    (75, 30),
)
DEAR_FOLD = Twist(
    "The dear fold",
    "A fold costs one and a half times the stake. A take still doubles it.",
    "a take needs far less than 20%, so double after 80%.",
    {"cube": "3/2,2"},
    (90, 10),
)
JUMPS = Twist(
    "Jumps",
    "The token jumps, mostly a little and sometimes a long way, as luck does in real backgammon.",
    "one jump can end their hopes, so double well before 80%.",
    _JUMPS,
    (72, 22),
)
LEAPS = Twist(
    "Great leaps",
    "Every move is a leap of 10%, 20% or 30%. A game can be over in two.",
    "double long before 80%. A take needs a bit over 20%.",
    {"size": "50", "jumps": "5:2,10:2,15:1"},
    (68, 22),
)
QUAKES = Twist(
    "Earthquakes",
    "The token mostly creeps, 2% at a time. But 1 move in 8 is a quake, which throws it 40%.",
    "double long before 80%. A take needs a bit over 20%.",
    {"size": "50", "jumps": "1:7,20:1"},
    (64, 24),
)
RACE = Twist(
    "The race",
    "One piece each, and two dice. A pip is one step, a roll moves about 8, and the first with "
    "no pips to go wins.",
    "double from about 64%, and take from 23%. The next roll is worth 4 pips.",
    {"board": "race", "start": "30,34", "doubles": "3"},
    (64, 23),
)
BEAROFF = Twist(
    "The bear-off",
    "The end of real backgammon. Each die moves a checker that many steps, or pips. The first "
    "with all off wins.",
    "double from about 68%, or 51% on the last roll. Take from about 23%.",
    {"board": "bearoff", "doubles": "3"},
    (68, 23),
)
TRIANGLE = Twist(
    "Three's a crowd",
    "Three players, a corner each, and both losers pay. Each takes or folds alone. "
    "Whoever folds pays and leaves, and the doubler gets that corner.",
    "take from 17%, as a win pays 2 to 1. Double from about two thirds.",
    {"board": "triangle", "reply": "each", "doubles": "2"},
    (66, 15),
    (FROGS,),
)
GAMMONS = Twist(
    "Gammons",
    "When the token reaches an end, 6 wins in 10 are a gammon, which pays twice. A fold never is.",
    "a take needs far more than 20%. Double early, but far ahead, play on for a gammon.",
    {**_JUMPS, "gammons": "60%"},
    (63, 31),
)
THEIR_GAMMONS = Twist(
    "Loaded against you",
    "If the token reaches your rival's end, 7 losses in 10 are a gammon, which costs twice. "
    "Your own wins never are.",
    "your takes need about 40%. Double a little before 80%.",
    {**_JUMPS, "gammons": "0%,70%"},
    (54, 17),
)
YOUR_GAMMONS = Twist(
    "Loaded your way",
    "If the token reaches your end, 7 wins in 10 are a gammon, which pays twice. "
    "A fold never is, nor are your rival's wins.",
    "double with a small lead. With a big one, play on for a gammon.",
    {**_JUMPS, "gammons": "70%,0%"},
    (77, 40),
)


def _at_score(title: str, own: int, theirs: int, hint: str, usual: tuple[int, int]) -> Twist:
    rule = (
        f"Games here are played at {own}-{theirs} in a match to 5: you need {5 - own} more "
        f"points, and your rival {5 - theirs}. Points beyond those are wasted."
    )
    return Twist(title, rule, hint, {**_JUMPS, "match": "5", "score": f"{own},{theirs}"}, usual)


SCORES = (
    _at_score(
        "Far ahead",
        3,
        0,
        "a stake above 2 helps only them, so double late. A take needs well over 20%.",
        (63, 17),
    ),
    _at_score(
        "Far behind",
        0,
        3,
        "you have little to lose, so double early. A take still needs nearly 20%.",
        (81, 31),
    ),
    _at_score(
        "Just ahead",
        3,
        2,
        "you could not double back, so a take needs far more than 20%. Double before 80%.",
        (59, 25),
    ),
    _at_score(
        "Just behind",
        2,
        3,
        "they can never double back, so double very early. A take needs a bit over 20%.",
        (71, 34),
    ),
)
FINAL = Twist(
    "The final",
    "Six questions from a match to 7, with jumps and gammons. Keep a life through them, and "
    "you have won the tour.",
    "at level scores, take from about 28%, and double from 66% to about 80%. Beyond, play on.",
    {**LIKE_BACKGAMMON, "match": "7"},
    (66, 28),
)


class Round(NamedTuple):
    """One of each of its twists and rivals is drawn for a run."""

    twists: tuple[Twist, ...]
    rivals: tuple[Rival, ...]
    decisions: int


CUBES = LAST_DOUBLE, FOURFOLD, CHEAP_FOLD, DEAR_FOLD
_PLAIN = MOUSE, BULL, ROOSTER, TORTOISE
_SUBTLE = CAT, CRAB, OWL, CLOCKWORK

ROUNDS = (
    Round((CLASSIC,), (MOUSE, BULL, ROOSTER), 3),
    Round(CUBES, (*_PLAIN, CLOCKWORK), 4),
    Round((JUMPS, LEAPS, QUAKES), _PLAIN, 4),
    Round((BEAROFF, RACE, TRIANGLE), (*_PLAIN, *_SUBTLE), 4),
    Round((GAMMONS, THEIR_GAMMONS, YOUR_GAMMONS), _SUBTLE, 5),
    Round(SCORES, _SUBTLE, 5),
    Round((FINAL,), (PERFECT,), 6),
)
