"""A year of dailies, each puzzle checked by the solver; and how long a day takes to be ready."""

import statistics
import subprocess
import sys
from collections import Counter, defaultdict
from datetime import date, timedelta

from redouble.agents.daily.book import puzzles_for
from redouble.agents.evaluation.exact import ExactEvaluator
from redouble.game import Rules
from redouble.game.solver import solve

YEAR = [date(2028, 1, 1) + timedelta(days) for days in range(366)]
ANSWERS = {(True, True): "take", (True, False): "fold", (False, True): "double"}
# A player who knows the usual limits for money, and misjudges a chance by about BLUR, or
# twice that where it is hidden. It is a guess at how people play, not a measurement.
TAKE, DOUBLE, BLUR = 0.22, 0.72, 0.05
COLD_START = """
import sys, time
from datetime import date
from redouble.agents.daily.book import puzzles_for
start = time.process_time()
puzzles = puzzles_for(date.fromisoformat(sys.argv[1]))
puzzles[0].state()
first = time.process_time()
from redouble.agents.evaluation import evaluator_for, exact
times = [time.process_time()]
for puzzle in puzzles:
    evaluator_for(puzzle.rules).explained(puzzle.state())
    times.append(time.process_time())
print(first - start, times[-1] - first, max(b - a for a, b in zip(times, times[1:])))
"""


def judged(puzzles):
    """Puzzles of the same rules are solved together, and the races on one board."""
    by_rules = defaultdict(list)
    for puzzle in puzzles:
        if puzzle.rules.board == "race":
            puzzle = puzzle._replace(rules=Rules(board="race"))
        by_rules[puzzle.rules].append(puzzle)
    for rules, group in by_rules.items():
        solution = solve(rules)
        assert solution.is_perfect, rules
        yield from ((puzzle, ExactEvaluator(solution).verdict(puzzle.state())) for puzzle in group)


def by_rote(puzzle, verdict):
    """How likely that player is to be right."""
    above = verdict.state.standing.chances[0] - (TAKE if puzzle.is_reply else DOUBLE)
    blur = BLUR if puzzle.rules.kind.shows_chances else 2 * BLUR
    says_yes = statistics.NormalDist(0, blur).cdf(above)
    return says_yes if verdict.best else 1 - says_yes


def check_a_year():
    puzzles = [puzzle for day in YEAR for puzzle in puzzles_for(day)]
    repeats = len(puzzles) - len({(p.rules, p.position, p.is_reply) for p in puzzles})
    print(f"{len(puzzles)} puzzles in {len(YEAR)} days, {repeats} of them twice (target 0)")
    rows = list(judged(puzzles))
    differ = sum(puzzle.answer != verdict.best for puzzle, verdict in rows)
    print(f"the solver gives another answer to {differ} (target 0)")
    print(f"smallest gap {min(v.gap for _, v in rows):.3f} of the stake (target 0.06 or more)")
    right = Counter(ANSWERS.get((p.is_reply, v.best), "wait") for p, v in rows)
    for yes, no in (("take", "fold"), ("double", "wait")):
        share = right[yes] / (right[yes] + right[no])
        print(f"{yes} is right {share:.1%} of the time, {no} {1 - share:.1%} (target 45% to 55%)")
    print(f"{'':16}yes is right  median gap  right by rote")
    for title in dict.fromkeys(puzzle.title for puzzle in puzzles):
        own = [(puzzle, verdict) for puzzle, verdict in rows if puzzle.title == title]
        yes = statistics.mean(verdict.best for _, verdict in own)
        gap = statistics.median(verdict.gap for _, verdict in own)
        rote = statistics.mean(by_rote(*row) for row in own)
        print(f"{title:16}{yes:12.0%}{gap:12.2f}{rote:15.0%}")


def time_cold_starts():
    commands = ([sys.executable, "-c", COLD_START, str(day)] for day in YEAR[::46])
    runs = [list(map(float, subprocess.check_output(command).split())) for command in commands]
    first, day, one = map(max, zip(*runs, strict=True))
    print(f"CPU time in a new process, the worst of {len(runs)} days:")
    print(f"  first puzzle ready in {first * 1000:.0f} ms (target under 100)")
    print(f"  in the background: the slowest reason {one:.2f} s, all eight {day:.2f} s")


if __name__ == "__main__":
    check_a_year()
    time_cold_starts()
