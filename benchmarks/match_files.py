"""`redouble import` on match files. The matches are played here, by two bots that err as people do.

python benchmarks/match_files.py speed        Beside GNU Backgammon, for 1 match and for 20.
python benchmarks/match_files.py memory       The peak at 20 matches and at 200.
python benchmarks/match_files.py first-look   The mistakes that the first look lets through.
"""

import os
import random
import resource
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

import psutil
from screen import REDOUBLE

from redouble.agents.bots.ladder import Strong
from redouble.agents.evaluation import evaluator_for
from redouble.agents.evaluation.estimated import played
from redouble.agents.matches.decisions import CLEAR_MISTAKE
from redouble.agents.matches.grading import is_plainly_right
from redouble.game import Rules, SeededDice, advance, roll
from redouble.game.boards.backgammon import as_bearoff
from redouble.game.game import Game
from redouble.game.match_files.writer import write_mat
from redouble.game.record import Player, Record

GNUBG = shutil.which("gnubg") or "/usr/games/gnubg"
CUBE_ONLY = """set threads 1
set analysis moves off
set analysis luck off
set analysis cube on
set analysis cubedecision evaluation plies 2
"""
TEMPTING = 0.35
"""A choice that the first look faults by more than this is one that few players would make."""


def play_match(seed, length, is_shy=False):
    """Shy players let half of their doubles go, which leaves more to be missed."""
    rules, records, rng = Rules(board="backgammon", match=length), [], random.Random(seed)
    players = Player("Ada", False), Player(f"Rival{seed}", False)
    while rules:
        number, evaluator = len(records) + 1, evaluator_for(rules)
        game, dice = Game(rules), SeededDice(seed, number)
        while not (state := game.state).outcome:
            if state.turn is None:
                game.play(played(state, roll(state, dice)))
            else:
                odds = evaluator.odds_from(evaluator.glance(state), Strong.noise)
                odds *= 0.5 if is_shy and state.doubler is None else 1
                game.play(state.decision(rng.random() < odds))
        records.append(Record(rules, players, tuple(game.actions), game.payoffs, None, number))
        rules = records[-1].next_rules
    return records


def write_matches(folder, count, length):
    for seed in range(count):
        Path(folder, f"{seed:03}.mat").write_text(write_mat(play_match(seed, length)))
    return sorted(Path(folder).iterdir())


def start(command, home, **options):
    env = os.environ | {"HOME": home, "REDOUBLE_HOME": home}
    return psutil.Popen(command, env=env, text=True, stdout=subprocess.DEVNULL, **options)


def timed(command, cores, script=""):
    """Seconds on the clock, and of CPU with every child's."""
    before, began = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    with tempfile.TemporaryDirectory() as home:
        process = start(
            command, home, stdin=subprocess.PIPE, preexec_fn=lambda: os.sched_setaffinity(0, cores)
        )
        process.communicate(script)
    assert process.returncode == 0
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.perf_counter() - began, sum(after[:2]) - sum(before[:2])


def speed(folder):
    paths, cores = write_matches(folder, 20, 9), sorted(os.sched_getaffinity(0))
    sizes = {path: path.read_text().count(" Game ") for path in paths}
    ten_games = min(paths, key=lambda path: abs(sizes[path] - 10))
    for files in [ten_games], paths:
        script = CUBE_ONLY + "".join(f"import mat {path}\nanalyse match\n" for path in files)
        wall, cpu = timed([GNUBG, "--tty", "--quiet", "--no-rc"], cores[:1], script)
        games = sum(map(sizes.get, files))
        print(f"{len(files)} matches, {games} games. GNU Backgammon: {wall:.1f} s, CPU {cpu:.1f} s")
        for some in cores[:1], cores[:2]:
            our_wall, our_cpu = timed([*REDOUBLE, "import", *files, "--name", "Ada"], some)
            print(
                f"  On {len(some)} cores: {our_wall:.1f} s, {wall / our_wall:.2f}x its speed; "
                f"CPU {our_cpu:.1f} s, {cpu / our_cpu:.2f}x"
            )


def has_late_double(seed):
    states = (state for record in play_match(seed, 3) for state in record.replay().states)
    return any(state.doubler is not None and as_bearoff(state.position) for state in states)


def memory(folder):
    """A late bear-off loads the solver, once. The first match has one, so both runs do."""
    paths = write_matches(folder, 200, 3)
    paths.insert(0, paths.pop(next(seed for seed in range(200) if has_late_double(seed))))
    for files in paths[:20], paths:
        with tempfile.TemporaryDirectory() as home:
            process, peak = start([*REDOUBLE, "import", *files], home), 0
            while process.poll() is None:
                with suppress(psutil.Error):
                    family = [process, *process.children()]
                    peak = max(peak, sum(each.memory_info().rss for each in family))
                time.sleep(0.2)
        assert process.returncode == 0
        print(f"{len(files)} matches: {peak / 2**20:.0f} MB at the peak, with the engine's")


def tempting_mistakes(records):
    """At each turn, the first look at the double and the reply, with the verdict on them."""
    for record in records:
        evaluator = evaluator_for(record.rules)
        for state in record.replay().states:
            if state.turn is not None and state.doubler is None:
                offer = evaluator.glance(state)
                if offer.best or offer.gap < TEMPTING:
                    doubled, _ = advance(state, state.decision(True))
                    looks = offer, evaluator.glance(doubled)
                    for first in (each for each in looks if each.gap < TEMPTING):
                        yield first, evaluator.verdict(first.state)


def first_look(_):
    mistakes, missed = Counter(), Counter()
    records = (record for seed in range(20) for record in play_match(seed, 9, is_shy=True))
    for first, verdict in tempting_mistakes(records):
        if verdict.gap >= CLEAR_MISTAKE:
            choice = verdict.state.decision(not verdict.best).choice
            mistakes[choice] += 1
            missed[choice] += is_plainly_right(first, not verdict.best)
    for choice, count in mistakes.items():
        print(f"A wrong {choice}: {missed[choice]} missed of {count}")
    print(f"In all: {missed.total()} missed of {mistakes.total()}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        {"speed": speed, "memory": memory, "first-look": first_look}[sys.argv[1]](scratch)
