"""The list of lessons."""

from collections.abc import Callable
from typing import NamedTuple

from . import backgammon, classic_cube, other_cubes, races, real_board, three_players
from .script import Script


class Topic(NamedTuple):
    title: str
    board: str = "line"


class Lesson(NamedTuple):
    topic: Topic
    script: Callable[[], Script]
    title: str
    about: str
    """Like the title, it must not give away the lesson's answer."""

    @property
    def name(self) -> str:
        """What the saved history calls it: so a script's function must never be renamed."""
        return self.script.__name__


_CUBE = Topic("The cube")
_OTHERS = Topic("Other cubes")
_THREE = Topic("Three players", "triangle")
_REAL = Topic("Big swings")
_DICE = Topic("Real dice", "race")
_BOARD = Topic("Real board", "backgammon")
_BEAR_OFF = _DICE._replace(board="bearoff")

LESSONS = (
    Lesson(_CUBE, classic_cube.chance, "Reading the board", "How to play. Start here."),
    Lesson(_CUBE, classic_cube.take, "Take or fold?", "You are behind, and doubled."),
    Lesson(_CUBE, classic_cube.ownership, "Owning the cube", "Only you may double next."),
    Lesson(_CUBE, classic_cube.last_double, "The last double", "A cube that cannot come back."),
    Lesson(_OTHERS, other_cubes.too_good, "A cheap fold", "Giving up costs only half."),
    Lesson(_OTHERS, other_cubes.reducing, "Reducing cubes", "A cube that halves the stake."),
    Lesson(_OTHERS, other_cubes.take_point, "Any cube's take point", "One sum works for them all."),
    Lesson(_THREE, three_players.triangle, "Taking among three", "A win is paid by two losers."),
    Lesson(_THREE, three_players.dragged, "Who pays?", "One rival takes, and one does not."),
    Lesson(
        _THREE,
        three_players.doubling_two,
        "Doubling among three",
        "What to watch, with two rivals.",
    ),
    Lesson(_REAL, backgammon.market, "A token that jumps", "Chances swing, as in real games."),
    Lesson(_REAL, backgammon.gammons, "Gammons", "Some wins count twice."),
    Lesson(_REAL, backgammon.score, "The score", "Only the match counts."),
    Lesson(_REAL, backgammon.crawford, "The Crawford game", "One point from the match."),
    Lesson(_DICE, races.race, "Counting pips", "Nobody tells you your chance."),
    Lesson(_DICE, races.race_rule, "Judging a race", "The players' rule of thumb."),
    Lesson(_BEAR_OFF, races.last_roll, "The last roll", "36 ways to roll."),
    Lesson(_BOARD, real_board.pieces, "Checkers and hits", "The pieces, and the pips."),
    Lesson(_BOARD, real_board.three_leads, "Who is ahead?", "Race, position and threats."),
    Lesson(_BOARD, real_board.market_losers, "Market losers", "What waiting can cost."),
    Lesson(_BOARD, real_board.gammon_price, "The price of gammons", "What a take must pay for."),
)
