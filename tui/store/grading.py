"""Grading the saved games that still wait for it: those just imported, or left by a killed run."""

from collections.abc import Iterator
from itertools import count

from ...agents.coach.review import Review
from ...agents.matches.grading import graded
from ...game.progress import Progress
from ...game.record import Record
from . import Store


def grade_waiting(store: Store, progress: Progress) -> None:
    """Each game's grades are saved as they come, so a run that is stopped loses only a moment."""
    games, waiting, done = store.games, store.games.ungraded(store.player), count(1)

    def played_elsewhere() -> Iterator[tuple[str, Record, list[int]]]:
        """The imported games of real backgammon. Others are reviewed in full on the way."""
        for game_id in waiting:
            record, _ = games.load(game_id)
            if record.rules.kind.is_real and record.seed is None:
                yield game_id, record, games.people(game_id)
            else:
                games.grade(game_id, Review(record))
                progress(next(done), len(waiting))

    if waiting:
        progress(0, len(waiting))
        for game_id, answers in graded(played_elsewhere()):
            games.grade_cube(game_id, answers)
            progress(next(done), len(waiting))
