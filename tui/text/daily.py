"""What the daily says: each puzzle's rules in brief, and the lines to share."""

from fractions import Fraction

from ...agents.daily.attempt import PUZZLES, Attempt
from ...game.rules import CLASSIC, Rules
from .cards import rules_card
from .numbers import amount, count, percent


def twists(rules: Rules) -> list[str]:
    """What sets this puzzle apart, as the player in seat A sees it."""
    said = []
    if rules.needs:
        own, theirs = rules.needs
        said.append(f"Play to win the match: you need {own} more points, and your rival {theirs}.")
    if rules.cube != CLASSIC:
        fold, take = map(amount, rules.cube)
        said.append(f"An odd cube: a fold costs {fold}× the stake, and a take plays for {take}×.")
    if rules.gammons:
        said.append(_gammons(*rules.gammons))
    if rules.jumps and len(rules.jumps) == 1:
        share = Fraction(rules.jumps[0][0], rules.size or 1)
        said.append(f"The token leaps up to {percent(share)} of the way at a time.")
    elif rules.jumps:
        said.append("The token may jump far.")
    if rules.players > 2:
        said.append("Whoever folds leaves, and the rest play on.")
    if rules.doubles == rules.stake.bit_length():
        said.append("This is the last double: nobody can double back.")
    return said


def _gammons(own: Fraction, theirs: Fraction) -> str:
    if own == theirs:
        wins = f"{percent(own)} of wins pay twice"
    else:
        wins = f"{percent(own)} of your wins pay twice, and {percent(theirs)} of theirs"
    return f"{wins} (called gammons), but a fold never does."


def how_to_win(rules: Rules) -> list[str]:
    """Paragraphs, of which the first can stand alone."""
    return rules_card(rules)[0].text.split("\n\n")


def marks(attempt: Attempt) -> str:
    return "".join("✓" if each.is_right else "✗" for each in attempt.answers).ljust(PUZZLES, "·")


def to_share(attempt: Attempt, days_in_a_row: int) -> str:
    """The result to share: which puzzles were got right, and never what was answered."""
    row = " ".join(marks(attempt))
    if not attempt.on_the_day:
        row += "  (played later)"
    elif days_in_a_row > 1:
        row += f"  {count(days_in_a_row, 'day')} in a row"
    title = f"Redouble daily {attempt.day}: {attempt.right}/{PUZZLES}"
    return f"{title}\n{row}\nTry it: redouble daily --date {attempt.day}"
