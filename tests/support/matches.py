"""Match files for tests: one small match in every dialect, and games of any length."""

import random
import struct
import zlib

from redouble.game import Rules
from redouble.game.backgammon.plays import legal_plays
from redouble.game.boards.backgammon import (
    checker_play,
    checkers_of,
    dice_of,
    moves_at,
    roller,
)
from redouble.game.events import CheckerPlay, Choice, Resign
from redouble.game.game import Game
from redouble.game.match_files.following import follow
from redouble.game.match_files.formats import read_transcripts
from redouble.game.record import Player, Record

from . import FIXTURES

MATCHES = FIXTURES / "matches"
TEXT = (MATCHES / "gnubg.mat").read_text(encoding="utf-8")
"""Zoé doubles Ada out, takes a wild double from her, and wins it. The third game just stops."""


def read(data):
    (transcript,) = read_transcripts(data.encode() if isinstance(data, str) else data)
    return follow(transcript)


def random_games(seed, most=2, names=("Ada", "Bo"), eagerness=0.03, **options):
    """With any legal plays, so no engine is needed. Most are played to the last checker."""
    rng, rules, records = random.Random(seed), Rules(board="backgammon", **options), []
    players = tuple(Player(name, is_bot=False) for name in names)
    while rules and len(records) < most:
        game = Game(rules)
        while not (state := game.state).outcome:
            if state.turn is not None:
                odds = eagerness if state.doubler is None else 0.8
                game.play(state.decision(rng.random() < odds))
                continue
            move = rng.choice(moves_at(state.position))
            seat, dice = roller(state.position, move), dice_of(move)
            plays = list(legal_plays(checkers_of(state.position, seat), dice))
            game.play(checker_play(state.position, seat, dice, rng.choice(plays)))
        number = len(records) + 1
        records.append(Record(rules, players, tuple(game.actions), game.payoffs, None, number))
        rules = records[-1].next_rules if rules.match else rules
    return records


def as_xg(records):
    """The records of eXtreme Gammon's format, with only the fields that matter to a reader."""
    names = [player.name.encode("utf-16-le") for player in records[0].players]
    length = records[0].rules.match or 99999
    blocks = [_block(0, {92: _ints(length), 100: b"\1", 880: names[0], 1138: names[1]})]
    for record in records:
        game, rules = record.replay(), record.rules
        blocks.append(
            _block(1, {12: _ints(*rules.score or (0, 0)), 20: bytes([rules.is_crawford])})
        )
        for index, (state, action) in enumerate(zip(game.states, game.actions, strict=False)):
            if isinstance(action, CheckerPlay):
                seat = roller(state.position, action.move)
                boards = _counts(state.position, 0) + _counts(action.position, seat)
                dice = _ints(*dice_of(action.move))
                blocks.append(_block(3, {9: boards, 64: _ints(1 - 2 * seat), 100: dice}))
            elif not isinstance(action, Resign) and action.choice == Choice.DOUBLE:
                took = game.actions[index + 1].choice == Choice.TAKE
                blocks.append(_block(2, {12: _ints(1 - 2 * action.seat, 1, took)}))
        if outcome := game.state.outcome:
            points = int(max(outcome.payoffs))
            blocks.append(_block(4, {24: _ints(1 - 2 * outcome.winner, points)}))
    return packed_as_xg(b"".join(blocks))


def packed_as_xg(blocks):
    return (b"RGMH" + _ints(1, 8232)).ljust(8232, b"\0") + zlib.compress(blocks, 1)


def _ints(*numbers):
    return struct.pack(f"<{len(numbers)}i", *numbers)


def _block(kind, fields):
    block = bytearray(2560)
    for start, data in {8: bytes([kind]), **fields}.items():
        block[start : start + len(data)] = data
    return bytes(block)


def _counts(position, seat):
    own, rival = checkers_of(position, seat)
    points = (mine - theirs for mine, theirs in zip(own, rival[-2::-1], strict=False))
    return struct.pack("26b", -rival[-1], *points, own[-1])
