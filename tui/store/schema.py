"""The history's tables, as the steps that lead from each version to the next."""

import hashlib
import re
import sqlite3
import unicodedata

VERSION = 3
APPLICATION = 0x52444244

_TO_VERSION_1 = f"""
CREATE TABLE games (
    id TEXT PRIMARY KEY, saved_at REAL NOT NULL, digest TEXT NOT NULL,
    rules TEXT NOT NULL, sitting TEXT, record TEXT NOT NULL);
CREATE INDEX games_by_digest ON games (digest);
CREATE TABLE results (
    game TEXT NOT NULL, seat INTEGER NOT NULL, player TEXT NOT NULL COLLATE NOCASE,
    saved_at REAL NOT NULL, opponents TEXT NOT NULL, payoff REAL, luck REAL, luck_variance REAL,
    doubling_decisions INTEGER, doubling_loss REAL, taking_decisions INTEGER, taking_loss REAL,
    PRIMARY KEY (game, seat));
CREATE INDEX results_by_player ON results (player, saved_at);
CREATE INDEX results_unfinished ON results (player, saved_at) WHERE payoff IS NULL;
CREATE INDEX results_ungraded ON results (player) WHERE luck IS NULL;
CREATE TABLE drills (
    player TEXT NOT NULL COLLATE NOCASE, asked_at REAL NOT NULL, rules TEXT NOT NULL,
    card TEXT NOT NULL, loss REAL NOT NULL);
CREATE INDEX drills_by_player ON drills (player);
CREATE TABLE cards (
    player TEXT NOT NULL COLLATE NOCASE, rules TEXT NOT NULL, card TEXT NOT NULL,
    passes INTEGER NOT NULL, due INTEGER NOT NULL, PRIMARY KEY (player, rules, card));
CREATE TABLE lessons (
    player TEXT NOT NULL COLLATE NOCASE, lesson TEXT NOT NULL, passed_at REAL NOT NULL,
    PRIMARY KEY (player, lesson));
CREATE TABLE settings (
    player TEXT NOT NULL COLLATE NOCASE, name TEXT NOT NULL, value TEXT NOT NULL,
    PRIMARY KEY (player, name));
PRAGMA application_id = {APPLICATION}
"""

# docs/records.md says what each column means.
_TO_VERSION_2 = """
ALTER TABLE games ADD COLUMN origin TEXT;
ALTER TABLE games ADD COLUMN heading TEXT;
ALTER TABLE games ADD COLUMN match_id TEXT;
ALTER TABLE games ADD COLUMN part INTEGER NOT NULL DEFAULT 0;
ALTER TABLE games ADD COLUMN is_open INTEGER NOT NULL DEFAULT 0;
UPDATE games SET origin = id, heading = heading_digest(record),
    is_open = record LIKE '%result: unfinished_';
CREATE INDEX games_by_origin ON games (origin);
CREATE INDEX games_by_heading ON games (heading, is_open);
CREATE INDEX games_by_match ON games (match_id, part) WHERE match_id IS NOT NULL;
UPDATE games SET sitting = NULL WHERE NOT is_open;
CREATE INDEX games_to_resume ON games (saved_at) WHERE sitting IS NOT NULL;
CREATE TABLE moves (
    game TEXT NOT NULL, start INTEGER NOT NULL, actions TEXT NOT NULL, PRIMARY KEY (game, start));
CREATE TRIGGER game_deleted AFTER DELETE ON games BEGIN
    DELETE FROM results WHERE game = old.id; DELETE FROM moves WHERE game = old.id; END;

DROP INDEX results_unfinished;
DROP INDEX results_ungraded;
ALTER TABLE results ADD COLUMN grading INTEGER NOT NULL DEFAULT 0;
UPDATE results SET player = player_key(player), grading = luck IS NOT NULL;
CREATE INDEX results_by_grading ON results (player, grading);
UPDATE drills SET player = player_key(player);
UPDATE OR REPLACE cards SET player = player_key(player);
UPDATE OR REPLACE lessons SET player = player_key(player);
UPDATE OR REPLACE settings SET player = player_key(player);

CREATE TABLE tours (
    id TEXT PRIMARY KEY, player TEXT NOT NULL COLLATE NOCASE, seed TEXT NOT NULL,
    tier INTEGER NOT NULL, saved_at REAL NOT NULL, state TEXT NOT NULL, score REAL NOT NULL,
    outcome TEXT);
CREATE INDEX tours_by_player ON tours (player, saved_at);
CREATE TABLE dailies (
    player TEXT NOT NULL COLLATE NOCASE, day TEXT NOT NULL, answers TEXT NOT NULL,
    on_the_day INTEGER NOT NULL, saved_at REAL NOT NULL, PRIMARY KEY (player, day));
CREATE TABLE guesses (
    player TEXT NOT NULL COLLATE NOCASE, asked_at REAL NOT NULL, board TEXT NOT NULL,
    guess REAL NOT NULL, chance REAL NOT NULL);
CREATE INDEX guesses_by_player ON guesses (player, asked_at)
"""

_TO_VERSION_3 = """
ALTER TABLE games ADD COLUMN fingerprint TEXT;
CREATE INDEX games_by_fingerprint ON games (fingerprint) WHERE fingerprint IS NOT NULL;
CREATE TABLE decisions (
    game TEXT NOT NULL, action INTEGER NOT NULL, seat INTEGER NOT NULL, xgid TEXT NOT NULL,
    kind TEXT NOT NULL, choice TEXT NOT NULL, best TEXT NOT NULL, loss REAL NOT NULL,
    player TEXT NOT NULL COLLATE NOCASE, played_at REAL NOT NULL, PRIMARY KEY (game, action));
CREATE INDEX decisions_by_player ON decisions (player, played_at, game, action);
CREATE TRIGGER graded_game_deleted AFTER DELETE ON games BEGIN
    DELETE FROM decisions WHERE game = old.id; END
"""
_STEPS = _TO_VERSION_1, _TO_VERSION_2, _TO_VERSION_3
_HEADING = re.compile(r".*?^game: \d+\n", re.DOTALL | re.MULTILINE)


def player_key(name: str) -> str:
    """What every `player` column holds: the same for Émile and émile, however the é was typed."""
    folded = unicodedata.normalize("NFKC", name).casefold()
    return " ".join(unicodedata.normalize("NFKC", folded).split())


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def heading_digest(text: str) -> str:
    """Of a record's rules, players and dice, which stay the same as the game goes on."""
    heading = _HEADING.match(text)
    return digest(heading[0] if heading else text)


def version(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])


def migrate(connection: sqlite3.Connection) -> None:
    """Bring an empty or an older database up to date, in one transaction."""
    if version(connection) == VERSION:
        return
    connection.create_function("player_key", 1, player_key)
    connection.create_function("heading_digest", 1, heading_digest)
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        # Another copy may have got here first.
        for step in _STEPS[version(connection) :]:
            for statement in step.split(";\n"):
                connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {VERSION}")
