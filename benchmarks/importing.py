"""Time and peak memory of `redouble import` at 5 MB and at 50 MB, beside a file of one game."""

import os
import random
import subprocess
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from screen import REDOUBLE

from redouble.game import Rules, SeededDice, roll
from redouble.game.game import Game
from redouble.game.record import Player, Record, write_record

PLAYERS = Player("Ada", False), Player("novice", True)


def played(number):
    game, dice, rng = Game(Rules.parse({})), SeededDice(1, number), random.Random(number)
    while not (state := game.state).outcome:
        says_yes = rng.random() < (0.01 if state.doubler is None else 0.7)
        game.play(roll(state, dice) if state.turn is None else state.decision(says_yes))
    return Record(game.rules, PLAYERS, tuple(game.actions), game.payoffs, 1, number)


def write(path, size, records):
    games = 0
    with path.open("w", encoding="utf-8") as file:
        while not games or file.tell() < size:
            file.write(write_record(replace(records[games % len(records)], number=games)))
            games += 1
    return games


def measure(megabytes, records):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "games.txt")
        games = write(path, megabytes * 10**6, records)
        began = time.perf_counter()
        env = os.environ | {"REDOUBLE_HOME": folder}
        process = subprocess.Popen([*REDOUBLE, "import", path], env=env, stdout=subprocess.PIPE)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        assert status == 0 and f"Imported {games:,} game" in process.stdout.read().decode()
    return games, seconds, usage.ru_maxrss / 1024


def main():
    records = list(map(played, range(200)))
    least = None
    for megabytes in (0, 5, 50):
        games, seconds, memory = measure(megabytes, records)
        least = least or memory
        print(
            f"{megabytes} MB, {games:,} games: {seconds:.1f} s, {memory:.0f} MB of memory, "
            f"{memory / least:.2f}x that of one game"
        )


if __name__ == "__main__":
    main()
