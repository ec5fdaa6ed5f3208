"""A player's history, summed up. The fields are the keys of `redouble stats --json`."""

from dataclasses import dataclass
from functools import reduce

from ...agents.coach.guesses import ENOUGH_GUESSES, GuessAccuracy
from ...agents.coach.rating import Errors
from .backgammon_stats import BackgammonStats, read_backgammon_stats
from .database import Database
from .schema import player_key

_PERIODS = 20
_SHORTEST_PERIOD = 3
_LATELY = 20


@dataclass(frozen=True)
class Rating:
    decisions: int
    error_rate: float | None
    band: str | None

    @classmethod
    def of(cls, errors: Errors) -> "Rating":
        return cls(errors.decisions, errors.rate, errors.band)


@dataclass(frozen=True)
class Rivalry:
    opponent: str
    games: int
    wins: int
    points: float
    luck: float
    error_rate: float | None
    backgammon_error_rate: float | None


@dataclass(frozen=True)
class Period:
    games: int
    """Played by the end of this period."""
    doubling: float | None
    taking: float | None


@dataclass(frozen=True)
class Guesses:
    """A player's estimates of their own chance, in drills."""

    overall: GuessAccuracy
    lately: GuessAccuracy
    """The last 20, or the later half of fewer than 40. All of them, if there are under 10."""
    before: GuessAccuracy | None
    over_time: list[GuessAccuracy]


@dataclass(frozen=True)
class Stats:
    player: str
    games: int
    wins: int
    points: float
    luck: float
    luck_spread: float
    """The standard deviation of luck over these games."""
    overall: Rating
    doubling: Rating
    taking: Rating
    opponents: list[Rivalry]
    over_time: list[Period]
    drills: int
    drills_right: int
    lessons_passed: int
    guesses: Guesses | None
    backgammon: BackgammonStats
    """The other error rates leave real backgammon out."""


_ERRORS = """total(doubling_decisions), total(doubling_loss), total(taking_decisions),
             total(taking_loss)"""
_FINISHED = "FROM results WHERE player = ?1 AND payoff IS NOT NULL"


def _errors(row: tuple[float, ...]) -> tuple[Errors, Errors]:
    return Errors(int(row[-4]), row[-3]), Errors(int(row[-2]), row[-1])


def _periods(database: Database, player: str, games: int) -> list[Period]:
    """Each query carries on from the last, so that the index is read once in all."""
    length, periods, after = max(_SHORTEST_PERIOD, -(-games // _PERIODS)), [], 0.0
    query = f"""SELECT max(saved_at), {_ERRORS} FROM (
                SELECT * {_FINISHED} AND saved_at > ?2 ORDER BY saved_at LIMIT ?3)"""
    for played in range(length, games + length, length):
        (row,) = database.read(query, player, after, length)
        after = row[0]
        periods.append(Period(min(played, games), *(errors.rate for errors in _errors(row))))
    return periods


def _guesses(database: Database, player: str) -> Guesses | None:
    query = "SELECT guess - chance FROM guesses WHERE player = ? ORDER BY asked_at"
    errors = [error for (error,) in database.read(query, player)]
    if not errors:
        return None
    split = 0
    if len(errors) >= 2 * ENOUGH_GUESSES:
        split = len(errors) - min(_LATELY, len(errors) // 2)
    length = max(ENOUGH_GUESSES, -(-len(errors) // _PERIODS))
    return Guesses(
        GuessAccuracy.of(errors),
        GuessAccuracy.of(errors[split:]),
        GuessAccuracy.of(errors[:split]) if split else None,
        [
            GuessAccuracy.of(errors[start : start + length])
            for start in range(0, len(errors), length)
        ],
    )


def read_stats(database: Database, name: str) -> Stats:
    player = player_key(name)
    rows = database.read(
        f"""SELECT opponents, count(*), sum(payoff > 0), total(payoff), total(luck),
            total(luck_variance), {_ERRORS} {_FINISHED} GROUP BY opponents ORDER BY 2 DESC, 1""",
        player,
    )
    games, wins, points, luck, variance = (sum(row[i] for row in rows) for i in range(1, 6))
    doubling, taking = (
        reduce(Errors.plus, (_errors(r)[i] for r in rows), Errors()) for i in (0, 1)
    )
    ((drills, right, lessons),) = database.read(
        """SELECT count(*), total(loss = 0), (SELECT count(*) FROM lessons WHERE player = ?1)
           FROM drills WHERE player = ?1""",
        player,
    )
    query = """SELECT opponents, 1000 * avg(loss) FROM decisions JOIN results USING (game, seat)
               WHERE decisions.player = ? GROUP BY opponents"""
    in_backgammon = dict(database.read(query, player))
    return Stats(
        name,
        games,
        wins,
        points,
        luck,
        variance**0.5,
        Rating.of(doubling.plus(taking)),
        Rating.of(doubling),
        Rating.of(taking),
        [
            Rivalry(
                row[0],
                row[1],
                row[2],
                row[3],
                row[4],
                Errors.plus(*_errors(row)).rate,
                in_backgammon.get(row[0]),
            )
            for row in rows
        ],
        _periods(database, player, games),
        drills,
        int(right),
        lessons,
        _guesses(database, player),
        read_backgammon_stats(database, player),
    )
