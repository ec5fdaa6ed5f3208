"""Positions of real backgammon with the engine's figures, for a blind bot to learn from."""

import uuid
from collections.abc import Iterator
from functools import partial

from ...game.backgammon.checkers import BAR, pips
from ...game.boards.backgammon import checkers_of, pip_chance
from ...game.position_id import write_xgid
from ...game.rules import Rules
from ...game.state import new_game
from ..coach.backgammon.kinds import kind_of
from ..simulate.real_walk import PLIES, cube_contexts, engine_version, own_engine, plays_of
from .plan import MOST_GAMES, Plan
from .workers.job import Job
from .workers.pool import Pool
from .workers.tasks import Tasks

MOST_DATASET_GAMES = 100_000
COLUMNS = (
    "game", "turn", "xgid", "type",
    *(f"{side}_{point}" for side in ("own", "rival") for point in range(1, BAR + 1)),
    "own_pips", "rival_pips", "pip_chance",
    "chance", "gammon", "backgammon", "rival_gammon", "rival_backgammon",
    "equity", "no_double", "no_redouble", "double_take",
)  # fmt: skip

_RULES = Rules(board="backgammon")
_FIRST_NUMBER = 10 * MOST_GAMES
"""Beyond any tournament's games, so that nobody learns the very walks they will be marked on."""
_GAMES_A_JOB = 10

Row = tuple[object, ...]


def dataset_rows(games: int, seed: int, pool: Pool) -> Iterator[tuple[int, list[Row]]]:
    """How many games are done, and the latest rows: one for each turn after the opening roll."""
    engine_version()  # With no engine, fail before any file is touched.
    parts = [range(n, min(games, n + _GAMES_A_JOB)) for n in range(0, games, _GAMES_A_JOB)]
    job = partial(Job, uuid.uuid4().hex, Plan(_RULES, (), walks=0, seed=seed))
    results = pool.map(job(partial(_rows, seed=seed, games=part)) for part in parts)
    return zip((part.stop for part in parts), results, strict=True)


def _rows(_: Tasks, seed: int, games: range) -> list[Row]:
    rows: list[Row] = []
    for game in games:
        for turn, play in enumerate(plays_of(_RULES, seed, _FIRST_NUMBER + game)[:-1], start=1):
            state = new_game(_RULES).at(play.position)
            checkers = checkers_of(state.position, state.decider)
            asked = [(checkers, context) for context in cube_contexts(_RULES)]
            centred, owned = own_engine().look_all(asked, PLIES)
            win, gammon, backgammon, lost, worse = centred.chances
            equity = 2 * win - 1 + gammon + backgammon - lost - worse
            figures = *centred.chances, equity, centred.no_double, owned.no_double, centred.take
            rows.append((
                game, turn, write_xgid(state, state.decider), kind_of(checkers).value,
                *checkers.own, *checkers.rival, *map(pips, checkers), float(pip_chance(checkers)),
                *(round(each, 4) + 0.0 for each in figures),
            ))  # fmt: skip
    return rows
