"""Writes the book of puzzles: python -m redouble.agents.daily.compose > agents/daily/book.toml

A new book changes every day's puzzles, so players of two releases no longer share them.
"""

from collections.abc import Iterator
from fractions import Fraction

from ...game.boards.board import Position, show_position
from ...game.boards.race import RACE
from ...game.doubling import Layer, askers
from ...game.rules import Rules
from ..evaluation import Verdict
from ..evaluation.exact import ExactEvaluator
from .book import read_rules, shuffle_key
from .puzzle import YOU, decision
from .recipes import CHAPTERS, Recipe

_SURE = Fraction(19, 20)
"""Beyond this chance of winning or of losing, nobody needs to think."""
_FEWEST_PIPS = 9
"""Shorter races are over in a roll, and many of them are the same puzzle."""
_OF_A_MATCH = 0.01
_HEADER = """\
# The daily's puzzles, written by compose.py. A day takes one from each chapter.
# `yes` lists the positions at which to take or to double, and `no` those at which not to."""


def _worth_asking(rules: Rules, spot: int, is_reply: bool) -> bool:
    """The doubler leads, may double, and has not all but won."""
    board, doubler = rules.chain, rules.players - 1 if is_reply else YOU
    position = board.positions[spot]
    if board.is_final(spot) or doubler not in askers(rules, board, Layer.first(rules), position):
        return False
    chances = board.chances[spot]
    if rules.players > 2 and not is_reply and chances[1] < chances[2]:
        return False  # Its mirror image is the same puzzle.
    if rules.kind is RACE and min(position[:2]) < _FEWEST_PIPS:
        return False
    leads = all(chances[doubler] > each for seat, each in enumerate(chances) if seat != doubler)
    return leads and min(chances) >= 1 - _SURE


def _tells_in_a_match(verdict: Verdict) -> bool:
    """Early in a match, even a large error changes the chance of winning it by very little."""
    return not verdict.match_scale or round(verdict.gap * verdict.match_scale[1], 6) >= _OF_A_MATCH


def _positions(recipe: Recipe, text: str) -> tuple[list[Position], list[Position]]:
    """Equally many for yes and for no, so that the rules alone never hint at the answer."""
    rules, is_reply = read_rules(text), recipe.ask == "take"
    exact, positions, (least, most) = ExactEvaluator.of(rules), rules.chain.positions, recipe.gaps
    if not exact.solution.is_perfect:
        raise ValueError(f"No equilibrium was found for {text}.")
    yes: list[Position] = []
    no: list[Position] = []
    for spot in sorted(range(len(positions)), key=lambda s: shuffle_key(text, positions[s])):
        if _worth_asking(rules, spot, is_reply):
            verdict = exact.verdict(decision(rules, positions[spot], is_reply))
            if least <= round(verdict.gap, 6) <= most and _tells_in_a_match(verdict):
                (yes if verdict.best else no).append(positions[spot])
        if min(len(yes), len(no)) == recipe.most:
            break
    kept = min(len(yes), len(no))
    return sorted(yes[:kept]), sorted(no[:kept])


def _groups(recipe: Recipe) -> Iterator[str]:
    for text in recipe.rules:
        yes, no = (" ".join(map(show_position, found)) for found in _positions(recipe, text))
        rules = " ".join(word for word in text.split() if not word.startswith("start="))
        if yes:
            yield f'  {{ ask = "{recipe.ask}", rules = "{rules}", yes = "{yes}", no = "{no}" }},'


def print_chapter(title: str) -> None:
    groups = (group for recipe in CHAPTERS[title] for group in _groups(recipe))
    print(f'\n"{title}" = [', *groups, "]", sep="\n")


def main() -> None:
    print(_HEADER)
    for title in CHAPTERS:
        print_chapter(title)


if __name__ == "__main__":
    main()
