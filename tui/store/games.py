"""Saved games, and each person's result in them. A player can be named in any letter case."""

import json
import time
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from ...agents.coach.question import Answer
from ...agents.coach.review import Review
from ...agents.evaluation import severity
from ...agents.evaluation.verdict import CLEAR_MISTAKE
from ...agents.matches.decisions import CubeDecision
from ...game.errors import InputError
from ...game.events import Action
from ...game.record import Record, for_export, rules_in, write_record
from .database import Database, Statement
from .decisions import saving_decisions
from .game_rows import MOVES, Lineage, Sitting, appending, saving, whole_text, with_moves
from .schema import digest, player_key
from .study import missed

GRADING = 2
"""Raised whenever decisions come to be counted another way, so that games are graded again."""


class MatchSoFar(NamedTuple):
    length: int
    own: int
    other: int
    games: int

    @property
    def is_over(self) -> bool:
        return max(self.own, self.other) >= self.length


class Entry(NamedTuple):
    """A line in a list of games. A match has one, for its latest game."""

    game_id: str
    seat: int
    saved_at: float
    opponents: str
    payoff: float | None
    loss: float | None
    """To mistakes: in this game or, in a match, in all of them."""
    rules: str
    can_resume: bool
    """Also true of a finished game whose match is not over."""
    match: MatchSoFar | None


_LOSS = """CASE WHEN doubling_decisions + taking_decisions THEN doubling_loss + taking_loss
ELSE (SELECT sum(loss) FROM decisions WHERE game = results.game AND seat = results.seat) END"""
_ENTRY = f"""
SELECT game, seat, results.saved_at, opponents, payoff, {_LOSS}, rules, sitting IS NOT NULL,
    match_id, CASE WHEN match_id IS NOT NULL THEN record END
"""
_LATEST = f"""{_ENTRY} FROM results JOIN games AS this ON id = game WHERE player = ?
AND NOT EXISTS (SELECT 1 FROM games WHERE match_id = this.match_id AND part > this.part)
ORDER BY results.saved_at DESC LIMIT ?"""
# CROSS JOIN starts from the few games that can be resumed, not from all of the player's.
_UNFINISHED = f"""{_ENTRY} FROM games CROSS JOIN results ON id = game
WHERE sitting IS NOT NULL AND player = ? ORDER BY results.saved_at DESC LIMIT ?"""
_OF_MATCH = f"""SELECT count(*), sum({_LOSS}) FROM games JOIN results ON id = game
WHERE match_id = ? AND seat = ?"""
_IN_ORDER = """
SELECT coalesce(match_id, id) AS whole, id, max(saved_at) OVER (PARTITION BY coalesce(match_id, id))
FROM games WHERE id IN (SELECT game FROM results WHERE player = ?) ORDER BY 3, whole, part
"""
# A game of backgammon that cannot go on is graded as far as it went.
_UNGRADED = f"""
SELECT DISTINCT game FROM results JOIN games ON id = game WHERE player = ? AND grading < {GRADING}
AND (payoff IS NOT NULL OR fingerprint IS NOT NULL AND sitting IS NULL) ORDER BY results.saved_at
"""
_THIS_SEAT = "WHERE game = ? AND seat = ?"
_LUCK = f"UPDATE results SET luck = ?, luck_variance = ? {_THIS_SEAT}"
_ERRORS = f"""UPDATE results SET doubling_decisions = ?, doubling_loss = ?, taking_decisions = ?,
              taking_loss = ? {_THIS_SEAT}"""
_GRADED = f"UPDATE results SET grading = {GRADING} {_THIS_SEAT}"


class Games:
    def __init__(self, database: Database) -> None:
        self._database = database

    def save(
        self,
        game_id: str,
        record: Record,
        people: Mapping[int, str],
        sitting: Sitting | None = None,
        lineage: Lineage | None = None,
    ) -> None:
        """In the background. `people` names the player whose history each seat belongs to."""
        lineage = lineage or Lineage.of(record.rules)
        self._database.write_later(saving(game_id, lineage, record, people, sitting, time.time()))

    def save_more(
        self, game_id: str, start: int, actions: Sequence[Action], aided: Sequence[int]
    ) -> None:
        """Add to an unfinished game that has `start` actions saved, however many that is."""
        self._database.write_later(appending(game_id, start, actions, aided, time.time()))

    def lineage(self, game_id: str) -> Lineage | None:
        query = "SELECT origin, match_id, part FROM games WHERE id = ?"
        return next((Lineage(*row) for row in self._database.read(query, game_id)), None)

    def load(self, game_id: str) -> tuple[Record, Sitting | None]:
        rows = self._database.read("SELECT record, sitting FROM games WHERE id = ?", game_id)
        if not rows and not self._database.is_readable:
            raise InputError(self._database.problem)
        if not rows:
            raise InputError("That game is no longer here. Another copy may have resumed it.")
        ((text, sitting),) = rows
        return with_moves(text, self._database.read(MOVES, game_id)), json.loads(sitting or "null")

    def load_match(self, game_id: str) -> list[Record]:
        """Every game of this game's match, in order. A game for money stands alone."""
        query = """SELECT id FROM games WHERE match_id = (SELECT match_id FROM games WHERE id = ?)
                   ORDER BY part"""
        ids = [each for (each,) in self._database.read(query, game_id)]
        return [self.load(each)[0] for each in ids or [game_id]]

    def latest(self, player: str, most: int) -> list[Entry]:
        return list(map(self._entry, self._database.read(_LATEST, player_key(player), most)))

    def unfinished(self, player: str) -> Entry | None:
        """The latest game that can be resumed."""
        return next(iter(self.resumable(player, 1)), None)

    def resumable(self, player: str, most: int) -> list[Entry]:
        """The latest first."""
        return list(map(self._entry, self._database.read(_UNFINISHED, player_key(player), most)))

    def _entry(self, row: Sequence[Any]) -> Entry:
        *columns, can_resume, match_id, text = row
        entry = Entry._make((*columns, bool(can_resume), None))
        if match_id is None:
            return entry
        ((games, loss),) = self._database.read(_OF_MATCH, match_id, entry.seat)
        rules, won = rules_in(text), int(entry.payoff or 0)
        a, b = rules.score_after((-won, won) if entry.seat else (won, -won))
        own, other = (b, a) if entry.seat else (a, b)
        return entry._replace(loss=loss, match=MatchSoFar(rules.match or 0, own, other, games))

    def matches(self, player: str) -> list[list[str]]:
        """The ids of all games, oldest first, with those of each match together."""
        rows = self._database.read(_IN_ORDER, player_key(player))
        return [[row[1] for row in match] for _, match in groupby(rows, lambda row: row[0])]

    def exported(self, match: Sequence[str]) -> Iterator[str]:
        """The records of these games, with their dates."""
        query = "SELECT record, saved_at, is_open, part FROM games WHERE id = ?"
        for game_id in match:
            for text, date, is_open, part in self._database.read(query, game_id):
                moves = self._database.read(MOVES, game_id) if is_open else []
                is_odd_start = game_id == match[0] and part > 0
                yield for_export(whole_text(text, moves), date, begins_match=is_odd_start)

    def ungraded(self, player: str) -> list[str]:
        return [row[0] for row in self._database.read(_UNGRADED, player_key(player))]

    def faultless(self, game_id: str, seat: int) -> set[int]:
        """The places in its match of the games that are known to have no mistake by this seat."""
        query = f"""SELECT grading AND NOT coalesce({_LOSS}, 0) FROM games JOIN results ON id = game
                    WHERE match_id = (SELECT match_id FROM games WHERE id = ?) AND seat = ?
                    ORDER BY part"""
        rows = self._database.read(query, game_id, seat)
        return {place for place, (is_faultless,) in enumerate(rows) if is_faultless}

    def people(self, game_id: str) -> list[int]:
        """The seats that belong to somebody's history."""
        rows = self._database.read("SELECT seat FROM results WHERE game = ?", game_id)
        return [seat for (seat,) in rows]

    def grade(self, game_id: str, review: Review) -> None:
        """Keep each person's luck and errors, and put their mistakes among their drills."""
        query = """SELECT seat, player, grading FROM results JOIN games ON id = game
                   WHERE game = ? AND digest = ?"""
        rules = review.record.rules
        people = self._database.read(query, game_id, digest(write_record(review.record)))
        statements: list[Statement] = []
        for seat, player, grading in people:
            account, key = review.accounts[seat], (game_id, seat)
            own = [each for each in review.decisions if each.verdict.seat == seat]
            luck = _LUCK, (account.luck, account.luck_variance, *key)
            if rules.kind.is_real:  # Looking at an imported game again changes no stats.
                statements += [] if grading else [luck, *_cube_grades(game_id, seat, player, own)]
                continue
            errors = _ERRORS, (*account.doubling, *account.taking, *key)
            statements += luck, errors, (_GRADED, key)
            # In fog, those were not positions that the player saw.
            if not grading and not rules.fog:
                statements += (missed(player, m.verdict.state, 0) for m in own if severity(m.loss))
        self._database.write_later(statements)

    def grade_cube(self, game_id: str, answers: Sequence[Answer]) -> None:
        """The same for real backgammon without its luck, which takes far longer to work out."""
        statements: list[Statement] = []
        query = "SELECT seat, player FROM results WHERE game = ?"
        for seat, player in self._database.read(query, game_id):
            own = [each for each in answers if each.verdict.seat == seat]
            statements += _cube_grades(game_id, seat, player, own)
        self._database.write_later(statements)


def _cube_grades(
    game_id: str, seat: int, player: str, own: Sequence[Answer]
) -> Iterator[Statement]:
    """Errors in real backgammon have a table of their own, and stay out of the other boards'."""
    yield from saving_decisions(CubeDecision.of(game_id, each) for each in own if not each.is_aided)
    yield from (missed(player, each.verdict.state, 0) for each in own if each.loss >= CLEAR_MISTAKE)
    yield _GRADED, (game_id, seat)
