"""Drills answered, questions that will come back, and lessons passed."""

import json
import time
from dataclasses import replace

from ...agents.coach.drill import read_card, write_card
from ...game.engine import State
from ...game.rules import Rules
from .database import Database, Statement

_WAITS = (3, 10, 30)
"""Drills until a missed question comes back: at first, then after each right answer."""
_ANSWERED = "(SELECT count(*) FROM drills WHERE player = ?1)"
_THIS_CARD = "player = ?1 AND rules = ?2 AND card = ?3"


def _key(rules: Rules) -> str:
    return json.dumps(replace(rules, fog=False).options(), sort_keys=True)


def missed(player: str, state: State, wait: int) -> Statement:
    query = f"INSERT OR REPLACE INTO cards VALUES (?1, ?2, ?3, 0, {_ANSWERED} + ?4)"
    return query, (player, _key(state.rules), write_card(state), wait)


class Study:
    def __init__(self, database: Database, player: str) -> None:
        self._database, self._player = database, player

    def answered(self, state: State, loss: float) -> None:
        card = self._player, _key(state.rules), write_card(state)
        statements: list[Statement] = [
            ("INSERT INTO drills VALUES (?1, ?4, ?2, ?3, ?5)", (*card, time.time(), loss))
        ]
        known = self._database.read(f"SELECT passes + 1 FROM cards WHERE {_THIS_CARD}", *card)
        if loss:
            statements.append(missed(self._player, state, _WAITS[0]))
        elif known and (passes := known[0][0]) < len(_WAITS):
            query = f"UPDATE cards SET passes = ?4, due = {_ANSWERED} + ?5 WHERE {_THIS_CARD}"
            statements.append((query, (*card, passes, _WAITS[passes])))
        else:
            statements.append((f"DELETE FROM cards WHERE {_THIS_CARD}", card))
        self._database.write(statements)

    def due(self, rules: Rules) -> list[State]:
        query = f"""SELECT card FROM cards WHERE player = ?1 AND rules = ?2 AND due <= {_ANSWERED}
                    ORDER BY due LIMIT 50"""
        rows = self._database.read(query, self._player, _key(rules))
        return [read_card(rules, card) for (card,) in rows]

    def rules_with_cards(self) -> list[Rules]:
        rows = self._database.read(
            "SELECT DISTINCT rules FROM cards WHERE player = ?", self._player
        )
        return [Rules.parse(json.loads(options)) for (options,) in rows]

    def pass_lesson(self, name: str) -> None:
        query = "INSERT OR IGNORE INTO lessons VALUES (?, ?, ?)"
        self._database.write([(query, (self._player, name, time.time()))])

    def lessons_passed(self) -> set[str]:
        rows = self._database.read("SELECT lesson FROM lessons WHERE player = ?", self._player)
        return {name for (name,) in rows}
