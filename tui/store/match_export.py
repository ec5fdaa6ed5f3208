"""A player's games of real backgammon, as the match files that other programs read."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from ...game.match_files.writer import write_mat
from ...game.record import rules_in
from . import Store

# The rules and the players are the first four lines of a record.
_OLDEST_FIRST = """
SELECT id, match_id, substr(record, 1, 1000),
    max(saved_at) OVER (PARTITION BY coalesce(match_id, id))
FROM games WHERE fingerprint IS NOT NULL AND id IN (SELECT game FROM results WHERE player = ?)
ORDER BY 4, match_id, part
"""


def mat_groups(store: Store) -> list[list[str]]:
    """The ids of each match's games, and of each run of games for money between the same two."""

    def belongs_to(row: tuple[str, str | None, str, float]) -> object:
        _, match_id, text, _ = row
        rules, *players = text.split("\n")[1:4]
        return match_id or rules, players

    rows = store.database.read(_OLDEST_FIRST, store.key)
    # The text form has no way to begin a game from a pasted position.
    from_the_start = (row for row in rows if not _is_set_up(row[2]))
    return [[row[0] for row in group] for _, group in groupby(from_the_start, belongs_to)]


def _is_set_up(text: str) -> bool:
    rules = rules_in(text)
    return rules.start is not None or rules.owner is not None


def mat_text(store: Store, game_ids: Sequence[str]) -> str:
    first, *others = (store.games.load(game_id)[0] for game_id in game_ids)
    ((date,),) = store.database.read("SELECT saved_at FROM games WHERE id = ?", game_ids[0])
    return write_mat([replace(first, date=date), *others])
