"""A game, and how it is written as text. docs/records.md gives the format."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from . import parse
from .boards.board import Board, Position
from .errors import InputError
from .events import Action, Beaver, Choice, Resign, Roll
from .game import Game
from .rules import SEATS, Rules

VERSION = 3
LONGEST_NAME = 200
_RULES_OF_1 = {"board", "size", "start", "doubles", "cube", "reply", "jumps", "wall", "fog"}
_BOARDS_OF_1 = {"line", "triangle", "simplex", "hexagon", "tree", "race"}
_OPTION = re.compile(r"(?:^|[ ,;]+)(?:--?([a-z][a-z_-]*) ?=?|([a-z][a-z_-]*) ?=)")
_LAST_WAIT = re.compile(r"[A-D] waits\n")
BEGINS_MATCH = "# begins a match"


class Player(NamedTuple):
    name: str
    is_bot: bool


@dataclass(frozen=True)
class Record:
    rules: Rules
    players: tuple[Player, ...]
    actions: tuple[Action, ...]
    payoffs: tuple[Fraction, ...] | None
    """None if the game is unfinished."""
    seed: int | None = None
    """None if the walk did not come from seeded dice."""
    number: int = 0
    aided: frozenset[int] = frozenset()
    """Indexes of the decisions that were hinted or retaken."""
    date: float | None = field(default=None, compare=False)
    """When it was played, as `time.time()` gives it."""

    def replay(self) -> Game:
        return Game(self.rules, self.actions)

    @property
    def next_rules(self) -> Rules | None:
        """Of the game that follows this one in its match, if one is due."""
        return self.rules.next_game(self.payoffs)


def version_for(rules: Rules) -> int:
    """The oldest that can say these rules, so that as many programs as possible can read them."""
    is_old = rules.board in _BOARDS_OF_1 and set(rules.options()) <= _RULES_OF_1
    return 1 if is_old else 3 if rules.kind.is_real else 2


def write_record(record: Record) -> str:
    """Without its date: see `for_export`."""
    options = " ".join(f"{option}={value}" for option, value in record.rules.options().items())
    lines = [f"redouble record {version_for(record.rules)}", f"rules: {options}"]
    for letter, player in zip(SEATS, record.players, strict=False):
        name = parse.printable(player.name).strip()[:LONGEST_NAME] or letter
        lines.append(f"{'bot' if player.is_bot else 'person'} {letter}: {name}")
    if record.seed is not None:
        lines.append(f"seed: {record.seed}")
    lines.append(f"game: {record.number}")
    return "\n".join([*lines, *_play_lines(record), f"result: {result_text(record.payoffs)}", ""])


def _play_lines(record: Record) -> Iterator[str]:
    board = record.rules.build_board()
    position = board.opening
    waiting: list[int] = []
    for index, action in enumerate(record.actions):
        if isinstance(action, Roll):
            line, position = _step(board, position, action)
        elif isinstance(action, Resign):
            line = f"{SEATS[action.seat]} resigns {action.points}"
        elif isinstance(action, Beaver):
            line = f"{SEATS[action.seat]} beavers"
        elif index in record.aided:
            line = f"{SEATS[action.seat]} {action.choice}s (aided)"
        elif action.choice == Choice.WAIT:
            waiting.append(action.seat)
            continue
        else:
            line = f"{SEATS[action.seat]} {action.choice}s"
        # A later step or decision implies the waits before it. A resignation implies none.
        if isinstance(action, Resign):
            yield from (f"{SEATS[seat]} waits" for seat in waiting)
        waiting.clear()
        yield line
    yield from (f"{SEATS[seat]} waits" for seat in waiting)


@lru_cache(maxsize=4096)
def _step(board: Board, position: Position, roll: Roll) -> tuple[str, Position]:
    return f"step {board.write_step(position, roll)}", board.step(position, roll)


def result_text(payoffs: tuple[Fraction, ...] | None) -> str:
    return " ".join(map(str, payoffs)) if payoffs else "unfinished"


def for_export(text: str, date: float, *, begins_match: bool = False) -> str:
    """What is added goes in as comments, which a reader of version 1 passes over."""
    title, _, rest = text.partition("\n")
    comments = [f"# date: {datetime.fromtimestamp(date, UTC):%Y-%m-%dT%H:%M:%SZ}"]
    if begins_match:
        comments.append(BEGINS_MATCH)
    return "\n".join([title, *comments, rest])


def rules_in(text: str) -> Rules:
    """Of a record as `write_record` left it, without replaying it."""
    return read_rules(text.split("\n", 2)[1].removeprefix("rules:"))


def goes_further(text: str, earlier: str) -> bool:
    """Whether one written record is another, unfinished, with more of its game played."""
    *lines, result = earlier.splitlines(keepends=True)
    while _LAST_WAIT.fullmatch(lines[-1]):
        lines.pop()
    stem, ending = "".join(lines), f"result: {result_text(None)}\n"
    if result != ending or not text.startswith(stem):
        return False
    only_waits = all(map(_LAST_WAIT.fullmatch, text[len(stem) :].splitlines(keepends=True)[:-1]))
    return len(text) > len(earlier) or not only_waits or not text.endswith(ending)


def follows(last: Record, record: Record) -> bool:
    return last.next_rules == record.rules and last.players == record.players


@lru_cache(maxsize=64)
def read_rules(text: str) -> Rules:
    """From `size=6 cube=1, 2`, or `--size 6 --fog`."""
    before, *found = _OPTION.split(text.strip())
    if before:
        raise InputError(f"Expected a rule such as size=20, not {parse.quoted(before)}.")
    options: dict[str, str] = {}
    for flag, name, value in zip(found[::3], found[1::3], found[2::3], strict=True):
        option = (flag or name).replace("-", "_")
        if option in options:
            raise InputError(f"The rule {parse.quoted(option)} is given twice.")
        options[option] = value.strip(" ,;\"'") or ("on" if flag else "")
    return Rules.parse(options)
