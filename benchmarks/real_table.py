"""Real backgammon at the table: prompts, what going unasked costs, the verdict's delay, and memory.

python benchmarks/real_table.py [GAMES]
"""

import os
import select
import sys
import time
from statistics import mean, median

import psutil
from keys import fresh_store
from screen import BARE, REDOUBLE, Terminal

from redouble.agents.evaluation import evaluator_for
from redouble.agents.table.outlook import Outlook, next_turn
from redouble.agents.table.pace import DEFAULT_SPEED
from redouble.agents.table.tempo import turn_seconds
from redouble.game import Rules, SeededDice, advance, new_game, roll

ANSWERS = 20
PROMPTS = {b" ": b"Double?", b"t": b"Take or fold?", b"\r": b"Next game"}


def one_game(rules, number):
    """Both seats follow the engine when asked. Turns that ask nothing are judged at 3-ply."""
    evaluator, dice, state = evaluator_for(rules), SeededDice(1, number), new_game(rules)
    prompts, unasked, seconds = 0, 0.0, 0.0
    outlook = last = Outlook()
    while not state.outcome:
        if state.turn is None:
            action, new = next_turn(state, roll(state, dice))
            last, outlook = outlook, new.after(last)
            seconds += turn_seconds(min(outlook.distance, last.distance), DEFAULT_SPEED)
        elif state.doubler is not None or outlook.is_close:
            action, prompts = state.decision(evaluator.verdict(state).best), prompts + 1
        else:
            # A first look is never out by half a stake, so those turns are left.
            verdict = evaluator.verdict(state) if outlook.distance < 0.5 else None
            unasked += max(0, verdict.yes - verdict.no) * float(state.stake) if verdict else 0
            action = state.decision(False)
        state, _ = advance(state, action)
    return prompts / 2, unasked / 2, seconds


def drain(terminal, quiet):
    seen = b""
    while select.select([terminal.master], [], [], quiet)[0]:
        seen += os.read(terminal.master, 1 << 16)
    return seen


def answer_and_time(terminal, key, *markers):
    terminal.press(key)
    seen = b""
    while not any(marker in seen for marker in markers):
        seen += os.read(terminal.master, 1 << 16)
    return 1000 * (time.perf_counter() - terminal.began), seen


def verdicts():
    """From the key to the tutor's mark, after a second's thought."""
    store = fresh_store()
    store.settings["speed"] = "15"
    store.close()
    terminal = Terminal([*REDOUBLE, "play", "you", "bold", "--board", "backgammon", "--seed", "1"])
    delays, most, seen = [], 0, b""
    while len(delays) < ANSWERS:
        seen += drain(terminal, 1)
        ends = {key: seen.rfind(text) for key, text in PROMPTS.items()}
        key, seen = max(ends, key=ends.get), b""
        if key == b"\r" or ends[key] < 0:
            terminal.press(b"\r")
        else:
            delay, seen = answer_and_time(terminal, key, "✓".encode(), "✗".encode())
            delays.append(delay)
        game = psutil.Process(terminal.process.pid)
        most = max(most, sum(p.memory_info().rss for p in [game, *game.children(recursive=True)]))
    terminal.close()
    return delays, most


def bare_key():
    terminal = Terminal([sys.executable, "-c", BARE])
    terminal.until(b"Help")
    delays = []
    for _ in range(ANSWERS):
        drain(terminal, 0.1)
        delays.append(answer_and_time(terminal, b" ", b"%")[0])
    terminal.close()
    return median(delays)


def main():
    games = int(sys.argv[1]) if sys.argv[1:] else 200
    bare, (delays, memory) = bare_key(), verdicts()
    print(
        f"verdict on screen: median {median(delays):.0f} ms ({median(delays) / bare:.1f}x a bare "
        f"app's key), slowest {max(delays):.0f} ms; all processes {memory / 1e6:.0f} MB"
    )
    played = [one_game(Rules(board="backgammon"), number) for number in range(games)]
    prompts, lost, seconds = zip(*played, strict=True)
    print(
        f"{games} games, for each player: {mean(prompts):.1f} prompts, and {mean(lost):.4f} lost "
        f"by not being asked. The checkers move for {mean(seconds):.0f} s a game"
    )


if __name__ == "__main__":
    main()
