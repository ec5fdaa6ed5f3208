"""Which puzzles a day gets.

They are read from a book, and chosen with whole numbers only. So no rounding, library or platform
can give two people different ones, and nothing is solved before the first is shown.
"""

import hashlib
import tomllib
from dataclasses import replace
from datetime import date
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from ...game.rules import Rules
from .puzzle import Puzzle


class BookEntry(NamedTuple):
    """A puzzle as the book writes it."""

    ask: str
    rules: str
    position: str
    answer: bool

    def puzzle(self, title: str) -> Puzzle:
        rules, position = read_rules(self.rules), tuple(map(int, self.position.split(",")))
        if not rules.kind.shows_chances:
            rules = replace(rules, start=position)  # Only what can follow is built and solved.
        return Puzzle(title, rules, position, self.ask == "take", self.answer)


def read_rules(text: str) -> Rules:
    """From words such as `size=100 cube=1,3`."""
    return Rules.parse(dict(word.split("=") for word in text.split()))


def shuffle_key(*parts: object) -> bytes:
    """Sorting by this shuffles, in the same way everywhere."""
    return hashlib.sha256(" ".join(map(str, parts)).encode()).digest()


@cache
def chapters() -> dict[str, list[BookEntry]]:
    """By title, from easy to hard. Each is in the order in which the days go through it."""
    book = tomllib.loads((files(__package__) / "book.toml").read_text("utf-8"))
    return {
        title: sorted(
            (
                BookEntry(group["ask"], group["rules"], position, answer)
                for group in groups
                for answer, key in ((True, "yes"), (False, "no"))
                for position in group[key].split()
            ),
            key=lambda entry: shuffle_key(*entry),
        )
        for title, groups in book.items()
    }


def puzzles_for(day: date) -> list[Puzzle]:
    """One from each chapter. A chapter outlasts a year, and then starts again."""
    return [
        entries[day.toordinal() % len(entries)].puzzle(title)
        for title, entries in chapters().items()
    ]
