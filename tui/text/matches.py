"""What a player's real backgammon shows, and what an import did, as lines of text."""

import time
from collections.abc import Iterator, Sequence

from ...agents.matches.decisions import CubeDecision
from ...agents.matches.habits import RepeatedMistake
from ...agents.matches.names import NameCount
from ...agents.matches.reading import Note
from ...game.events import Choice
from ..store.backgammon_stats import BackgammonStats, CubeErrors
from ..store.findings import Findings, Occasion
from ..store.match_import import MatchesImported
from .numbers import count
from .sentences import clip

COSTLIEST = "The costliest, with the equity that each gave away (1.00 is the whole stake):"
PR_MEANS = "Cube PR is 500 times the equity lost on an average decision. Lower is better."
_MOST_NAMES = 8
_FEW_FILES = 3
_BARS = "▁▂▃▄▅▆▇█"
_MISTAKES = {
    Choice.WAIT: "Missed double",
    Choice.DOUBLE: "Wrong double",
    Choice.TAKE: "Wrong take",
    Choice.FOLD: "Wrong fold",
}
_HABITS = {
    Choice.WAIT: ("miss doubles", "times that a double was right"),
    Choice.DOUBLE: ("double wrongly", "doubles that you made"),
    Choice.TAKE: ("take too much", "times that a fold was right"),
    Choice.FOLD: ("fold too much", "times that a take was right"),
}


def as_pr(error_rate: float) -> float:
    """The performance rating that backgammon players know, from thousandths of the stake."""
    return error_rate / 2


def pr(error_rate: float | None) -> str:
    return "-" if error_rate is None else f"{as_pr(error_rate):.1f}"


def matches(number: int) -> str:
    return "1 match" if number == 1 else f"{number:,} matches"


def errors_line(errors: CubeErrors) -> str:
    made = count(errors.decisions, "decision")
    if not errors.mistakes:
        return f"No mistake in {made}."
    return f"Cube PR {pr(errors.error_rate)}: {count(errors.mistakes, 'mistake')} in {made}."


def habit_line(habit: RepeatedMistake | None, *, is_brief: bool = False) -> str:
    if habit is None:
        return "No habit shows yet. That takes the same mistake in several games."
    does, occasions = _HABITS[habit.choice]
    what = "" if is_brief else f" {occasions}"
    where = f" in {habit.type.plural}" if habit.type else ""
    return f"You {does}{where}: {habit.mistakes:,} of {habit.occasions:,}{what}."


def kind_lines(stats: BackgammonStats) -> list[str]:
    """A heading, a row for all positions, and then one for each kind."""
    kinds = {kind.noun.capitalize(): errors for kind, errors in stats.by_type.items()}
    kinds = {"All positions": stats.overall, **kinds}
    rates = (each.error_rate for errors in kinds.values() for each in errors.over_time)
    highest = max(rates, default=0)
    rows = [("Position", "Decisions", "Wrong", "Cube PR", "Over time")]
    rows += [
        (
            name,
            f"{errors.decisions:,}",
            f"{errors.mistakes:,}",
            pr(errors.error_rate),
            _trend(errors, highest),
        )
        for name, errors in kinds.items()
    ]
    return ["{:<17}{:>10}{:>7}{:>9}  {}".format(*row).rstrip() for row in rows]


def _trend(errors: CubeErrors, highest: float) -> str:
    if len(errors.over_time) < 2:
        return "too few yet"
    rates = [each.error_rate for each in errors.over_time]
    bars = "".join(_BARS[round((len(_BARS) - 1) * rate / (highest or 1))] for rate in rates)
    return f"{bars} now {pr(rates[-1])}"


def mistake_line(decision: CubeDecision, occasion: Occasion) -> str:
    what = f"{_MISTAKES[decision.choice]}, {decision.kind.noun}"
    day = time.strftime("%d %b %Y", time.localtime(occasion.played_at)).lstrip("0")
    where = f"game {occasion.game_number} with {clip(occasion.opponent, 14)}, {day}"
    return f"{decision.loss:>5.2f}  {what}: {where}"


def rate_lines(findings: Findings) -> Iterator[str]:
    errors, overall = findings.errors, findings.overall
    if not errors.decisions:
        yield "You had no close cube decision here."
    else:
        made = count(errors.decisions, "cube decision")
        yield f"You made {count(errors.mistakes, 'mistake')} in {made}."
        lost = f"{errors.loss / errors.decisions:.3f} in equity lost a decision"
        yield f"Error rate: {lost}, which is a cube PR of {pr(errors.error_rate)}."
    if overall.decisions > errors.decisions:
        made = count(overall.decisions, "decision")
        yield f"In all your backgammon, your cube PR is {pr(overall.error_rate)}, over {made}."


def names_lines(names: NameCount) -> list[str]:
    common = names.most_common()
    lines = [f"  {name} ({matches(number)})" for name, number in common[:_MOST_NAMES]]
    others = len(common) - len(lines)
    return [*lines, f"  and {count(others, 'other')}"] if others else lines


def note_lines(notes: Sequence[Note]) -> list[str]:
    """Every note. One that many files share is said once, with their names."""
    files: dict[tuple[bool, str], list[str]] = {}
    for note in sorted(notes, key=lambda note: note.is_left):
        files.setdefault((note.is_left, note.text), []).append(note.file)
    lines = []
    for (is_left, text), names in files.items():
        if not is_left and len(names) > _FEW_FILES:
            names = [count(len(names), "file")]
        lines.append(f"{'Left' if is_left else 'Note'}: {', '.join(names)}: {text}")
    return lines


def import_lines(imported: MatchesImported) -> Iterator[str]:
    games = imported.new + imported.further + imported.known
    read = f"{matches(imported.matches)} ({count(games, 'game')})"
    yield f"Read {read} from {count(imported.files, 'file')}."
    yield f"Imported {count(imported.new, 'game')}."
    if imported.further:
        yield f"Brought {count(imported.further, 'unfinished game')} up to date."
    if imported.known:
        whole = (
            f", with {matches(imported.known_matches)} in full" if imported.known_matches else ""
        )
        yield f"Already there: {count(imported.known, 'game')}{whole}."
