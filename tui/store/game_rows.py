"""How a game is laid out in the history's tables: the statements that write it, and its text."""

import json
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, Self

from ...agents.matches.fingerprint import fingerprint
from ...game.events import Action, CheckerPlay, Choice, Decision, Roll
from ...game.record import Record, write_record
from ...game.record_reader import read_records
from ...game.rules import Rules
from .database import Statement
from .schema import digest, heading_digest, player_key

Sitting = dict[str, Any]
"""What resuming needs beside the record: how to seat the players, and the scores so far."""

MOVES = "SELECT actions FROM moves WHERE game = ? ORDER BY start"


class Lineage(NamedTuple):
    """What ties a saved game to others. A resumed game has a new id, but the same origin."""

    origin: str
    match_id: str | None = None
    part: int = 0
    """The points scored before this game, which put a match's games in order."""
    after: str | None = None
    """The previous game of its match or challenge, without which this one is not saved."""

    @classmethod
    def of(cls, rules: Rules, match_id: str | None = None, after: str | None = None) -> Self:
        if rules.score is None or rules.then:  # One position is not played on as a match.
            return cls(f"after:{after}" if after else uuid.uuid4().hex, after=after)
        match_id, part = match_id or uuid.uuid4().hex, sum(rules.score)
        return cls(f"{match_id}:{part}", match_id, part, after)


# A game that two copies have resumed belongs to the one that finishes it first.
_IS_WANTED = """
NOT EXISTS (SELECT 1 FROM games WHERE origin = ?2 AND id != ?1 AND NOT is_open)
AND (?3 IS NULL OR EXISTS (SELECT 1 FROM games WHERE id = ?3 AND NOT is_open))
"""
_IS_SAVED = "EXISTS (SELECT 1 FROM games WHERE id = ?1)"
_GAME = f"""
INSERT INTO games (id, origin, match_id, part, saved_at, rules, record, digest, heading, sitting,
    is_open, fingerprint)
SELECT ?1, ?2, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13 WHERE {_IS_WANTED}
"""
_RESULT = f"""
INSERT INTO results (game, seat, player, saved_at, opponents, payoff)
SELECT ?1, ?2, ?3, ?4, ?5, ?6 WHERE {_IS_SAVED}
"""


def saving(
    game_id: str,
    lineage: Lineage,
    record: Record,
    people: Mapping[int, str],
    sitting: Sitting | None,
    now: float,
    text: str | None = None,
) -> Iterator[Statement]:
    """The whole game, in place of any earlier state of it."""
    text, key = text or write_record(record), (game_id, lineage.origin, lineage.after)
    is_open = record.payoffs is None
    goes_on = sitting is not None and (
        is_open or record.next_rules is not None or sitting.get("goes_on")
    )
    yield f"DELETE FROM games WHERE (id = ?1 OR origin = ?2) AND {_IS_WANTED}", key
    words = str(record.rules), text, digest(text), heading_digest(text)
    kept = json.dumps(sitting) if goes_on else None
    yield (
        _GAME,
        (*key, lineage.match_id, lineage.part, now, *words, kept, is_open, fingerprint(record)),
    )
    for seat, player in people.items():
        others = sorted(each.name for other, each in enumerate(record.players) if other != seat)
        payoff = float(record.payoffs[seat]) if record.payoffs else None
        yield _RESULT, (game_id, seat, player_key(player), now, " + ".join(others), payoff)
    if lineage.match_id:
        yield only_last_resumes(lineage.match_id)
    elif lineage.after:
        yield "UPDATE games SET sitting = NULL WHERE id = ?", (lineage.after,)


def only_last_resumes(match_id: str) -> Statement:
    query = """UPDATE games SET sitting = NULL WHERE match_id = ?1 AND sitting IS NOT NULL
               AND part < (SELECT max(part) FROM games WHERE match_id = ?1)"""
    return query, (match_id,)


def appending(
    game_id: str, start: int, actions: Sequence[Action], aided: Sequence[int], now: float
) -> Iterator[Statement]:
    """The actions from `start` on. The record, which may be long, is left as it is."""
    plain = list(map(_plain, actions))
    more = json.dumps({"actions": plain, "aided": aided}, separators=(",", ":"))
    query = f"INSERT OR REPLACE INTO moves SELECT ?1, ?2, ?3 WHERE {_IS_SAVED}"
    yield query, (game_id, start, more)
    yield "UPDATE results SET saved_at = ?2 WHERE game = ?1", (game_id, now)


def with_moves(text: str, moves: Iterable[tuple[str]]) -> Record:
    """`aided` may end with the decision that is still awaited."""
    (record,) = read_records(text)
    actions, aided = list(record.actions), set(record.aided)
    for more in (json.loads(row) for (row,) in moves):
        actions += map(_action, more["actions"])
        aided.update(more["aided"])
    return replace(record, actions=tuple(actions), aided=frozenset(aided))


def _plain(action: Action) -> Any:
    if isinstance(action, CheckerPlay):
        return {"move": action.move, "position": action.position}
    assert isinstance(action, Roll | Decision)  # Nobody resigns at our tables.
    return action.move if isinstance(action, Roll) else [action.seat, action.choice]


def _action(plain: Any) -> Action:
    if isinstance(plain, dict):
        return CheckerPlay(plain["move"], tuple(plain["position"]))
    return Roll(plain) if isinstance(plain, int) else Decision(plain[0], Choice(plain[1]))


def whole_text(text: str, moves: Sequence[tuple[str]]) -> str:
    return write_record(with_moves(text, moves)) if moves else text
