"""Drills answered, questions that will come back, guesses, and lessons passed."""

import json
import time

from ...agents.coach.cards import Card
from ...agents.coach.question import Answer
from ...game.rules import Rules
from ...game.state import State
from .database import Database, Statement

_WAITS = (0, 10, 30)
"""Drills until a missed question comes back: at first, then after each right answer."""
_ANSWERED = "(SELECT count(*) FROM drills WHERE player = ?1)"
_THIS_CARD = "player = ?1 AND rules = ?2 AND card = ?3"
_DUE = f"FROM cards WHERE player = ?1 AND due <= {_ANSWERED}"


def _columns(state: State) -> tuple[str, str]:
    card = Card.of(state)
    return json.dumps(card.rules.options(), sort_keys=True), card.text


def missed(player: str, state: State, wait: int) -> Statement:
    query = f"INSERT OR REPLACE INTO cards VALUES (?1, ?2, ?3, 0, {_ANSWERED} + ?4)"
    return query, (player, *_columns(state), wait)


class Study:
    def __init__(self, database: Database, player: str) -> None:
        self._database, self._player = database, player

    def answered(self, answer: Answer) -> None:
        state, loss, guess = answer.verdict.state, answer.loss, answer.guess
        card = self._player, *_columns(state)
        statements: list[Statement] = [
            ("INSERT INTO drills VALUES (?1, ?4, ?2, ?3, ?5)", (*card, time.time(), loss))
        ]
        if guess is not None:
            row = self._player, time.time(), state.rules.board, guess, answer.verdict.chance
            statements.append(("INSERT INTO guesses VALUES (?, ?, ?, ?, ?)", row))
        known = self._database.read(f"SELECT passes + 1 FROM cards WHERE {_THIS_CARD}", *card)
        if loss:
            statements.append(missed(self._player, state, _WAITS[0]))
        elif known and (passes := known[0][0]) < len(_WAITS):
            query = f"UPDATE cards SET passes = ?4, due = {_ANSWERED} + ?5 WHERE {_THIS_CARD}"
            statements.append((query, (*card, passes, _WAITS[passes])))
        else:
            statements.append((f"DELETE FROM cards WHERE {_THIS_CARD}", card))
        self._database.write_later(statements)

    def keep(self, state: State) -> bool:
        """Make a decision a drill that is due now. False if that could not be saved."""
        return self._database.write([missed(self._player, state, 0)])

    def due_count(self) -> int:
        return int(self._database.read(f"SELECT count(*) {_DUE}", self._player)[0][0])

    def due(self) -> list[Card]:
        """The longest due first."""
        rows = self._database.read(f"SELECT rules, card {_DUE} ORDER BY due", self._player)
        parsed = {options: Rules.parse(json.loads(options)) for options in dict(rows)}
        return [Card(parsed[options], text) for options, text in rows]

    def pass_lesson(self, name: str) -> None:
        query = "INSERT OR IGNORE INTO lessons VALUES (?, ?, ?)"
        self._database.write([(query, (self._player, name, time.time()))])

    def lessons_passed(self) -> set[str]:
        rows = self._database.read("SELECT lesson FROM lessons WHERE player = ?", self._player)
        return {name for (name,) in rows}
