"""Shared by the tests: reference values, rules for Hypothesis, and ways to run the product."""

import asyncio
import contextlib
import io
import json
import random
import re
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import strategies as st

from redouble.agents.bots import built_in
from redouble.agents.evaluation.estimated import played
from redouble.agents.interface import View, ask
from redouble.agents.simulate.tabulate import tabulate
from redouble.game import Rules, SeededDice, roll
from redouble.game.game import Game
from redouble.game.record import Player, Record
from redouble.tui.cli import main

ROOT = Path(__file__).parents[2]
FIXTURES = ROOT / "tests" / "fixtures"
RELEASE_1, RELEASE_2 = RELEASES = FIXTURES / "release-0.1", FIXTURES / "release-0.2"
"""What those releases wrote and said."""
REDOUBLE = [sys.executable, "-m", "redouble.tui.cli"]

TAKES = "\ndef take(view): return view.chance >= 0.2\n"
PLAIN = "def offer(view): return view.chance >= 0.8" + TAKES
"""A user's bot, as source."""

SMALL_BOARDS = [
    {"size": "6"},
    {"size": "10", "jumps": "1:3,4:1"},
    {"board": "triangle", "size": "6"},
    {"board": "triangle", "size": "6", "jumps": "1:2,2:1"},
    {"board": "simplex", "size": "4"},
    {"board": "hexagon", "size": "4"},
    {"board": "hexagon", "size": "4", "wall": "bounce"},
    {"board": "tree", "size": "2"},
    {"board": "race", "start": "14,12"},
    {"board": "bearoff", "start": "432,52"},
]
CUBES = ["1,2", "2,3", "1/2,2", "-1/4,1/2", "3,2", "1/2,1/2", "-2,3", "0,1", "-1/2,1"]

any_rules = st.builds(
    lambda board, **more: Rules.parse(board | more),
    st.sampled_from(SMALL_BOARDS),
    cube=st.sampled_from(CUBES),
    doubles=st.sampled_from(["0", "1", "2", "4"]),
    reply=st.sampled_from(["any", "all", "each"]),
)
seeds = st.integers(0, 2**63 - 1)


def rules(**options):
    return Rules.parse({key: str(value) for key, value in options.items() if value is not None})


def reference(name):
    return json.loads((ROOT / "tests" / "reference" / f"{name}.json").read_text())["cases"]


def rules_of(case):
    return rules(
        **{k: case.get(k) for k in ("board", "size", "cube", "doubles", "reply", "jumps", "wall")}
    )


def ready(name, under):
    bot = built_in(name)
    bot.prepare(under)
    return bot


def strategy(name, under):
    return tabulate(ready(name, under), under)


def play_out(under, says_yes, seed=0, number=0):
    """One game by the rules alone. `says_yes(game)` gives a probability."""
    game, dice = Game(under), SeededDice(seed, number)
    while (state := game.state).outcome is None:
        if state.turn is not None:
            game.play(state.decision(dice.says_yes(state, says_yes(game))))
        else:
            thrown = roll(state, dice)
            game.play(played(state, thrown) if under.kind.is_real else thrown)
    return game


def random_game(under, seed, eagerness=0.3):
    return play_out(under, lambda game: eagerness if game.state.doubler is None else 0.7, seed)


def bots_game(under, bots, seed=0, number=0):
    def says_yes(game):
        return ask(bots[game.state.turn], View.of(game.state, game.history, random.Random(0)))

    return play_out(under, says_yes, seed, number)


def record_of(game, seed=None, name="You", aided=()):
    players = (Player(name, False), *[Player("novice", True)] * (game.rules.players - 1))
    return Record(game.rules, players, tuple(game.actions), game.payoffs, seed, 0, frozenset(aided))


def random_match(under, seed, name="You"):
    records = []
    while under:
        game = random_game(under, seed + len(records), eagerness=0.05)
        records.append(replace(record_of(game, seed, name), number=len(records) + 1))
        under = records[-1].next_rules
    return records


def keeps(now, then, where=""):
    """JSON still says all that it said. Keys may have been added."""
    if isinstance(then, dict):
        assert set(then) <= set(now), where
        for key in then:
            keeps(now[key], then[key], f"{where}/{key}")
    elif isinstance(then, list):
        assert len(now) == len(then), where
        for index, pair in enumerate(zip(now, then, strict=True)):
            keeps(*pair, f"{where}/{index}")
    elif isinstance(then, float):
        assert now == pytest.approx(then, abs=1e-9), where
    else:
        assert now == then, where


def undated(exported):
    return re.sub(r"# date: .*\n", "", exported)


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        def refuse(constant):
            raise AssertionError(f"{constant} is not JSON")

        return json.loads(self.out, parse_constant=refuse)


def cli(*arguments):
    """The command line, in this process."""
    out, err = io.TextIOWrapper(io.BytesIO(), "utf-8"), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main(list(map(str, arguments)))
        except SystemExit as exit_:
            status = exit_.code
    out.seek(0)
    return Result(int(status or 0), out.read(), err.getvalue())


def run(*arguments, program=REDOUBLE, input="", **options):
    """The command line, in a process of its own."""
    done = subprocess.run(
        [*program, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        input=input,
        timeout=120,
        **options,
    )
    return Result(done.returncode, done.stdout, done.stderr)


def wait_for(condition, seconds=60):
    give_up = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < give_up, "the awaited thing never happened"
        time.sleep(0.02)
    return result


async def until(condition, seconds=40):
    pause = 0.003
    async with asyncio.timeout(seconds):
        while not (result := condition()):
            await asyncio.sleep(pause)
            pause = min(1.2 * pause, 0.03)  # Or a long wait would spend its time on looking.
    return result


def row(report, label):
    return next(each for each in report.standings if each.bot == label)
