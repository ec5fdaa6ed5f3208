"""The rules of one game: which board, which cube, and how replies count."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Any, NamedTuple, Self

from . import parse
from .boards import BOARDS, build
from .boards.chain import Board, BoardKind, Jumps, Layout, Position, show_position
from .boards.lattice import BACKGAMMON
from .errors import InputError

SEATS = "ABCD"
REPLY_RULES = ("any", "all", "each")
MOST_DOUBLES = 64
LARGEST_CUBE = 100
# Keeps a stake, after 64 takes, a fraction that can be stored and printed.
FINEST_CUBE = 10**9


class Cube(NamedTuple):
    """A fold costs x times the stake, and a take multiplies the stake by y."""

    x: Fraction
    y: Fraction

    @classmethod
    def parse(cls, text: str) -> Self:
        numbers = parse.parts(text)
        if len(numbers) != 2:
            raise InputError(f"The cube takes two numbers, like 1,2, not {parse.quoted(text)}.")
        x = parse.number(numbers[0], "The cube's x")
        y = parse.number(numbers[1], "The cube's y")
        if y <= 0:
            raise InputError(f"The cube's y must be above 0, not {parse.quoted(numbers[1])}.")
        if max(abs(x), y) > LARGEST_CUBE:
            raise InputError(f"The cube's |x| and y must be at most {LARGEST_CUBE}.")
        if max(x.denominator, y.denominator) > FINEST_CUBE:
            raise InputError("The cube takes at most 9 decimal places. Try a fraction, like 1/3.")
        return cls(x, y)

    def __str__(self) -> str:
        return f"{self.x},{self.y}"


CLASSIC = Cube(Fraction(1), Fraction(2))


@dataclass(frozen=True, kw_only=True)
class Rules:
    """Valid rules: making them checks every limit, and fills in the board's defaults.

    Any value can also be given as the text that would be typed.
    """

    board: str = "line"
    size: int | None = None
    start: Position | None = None
    doubles: int | None = None
    """For all players together. None is unlimited."""
    cube: Cube = CLASSIC
    reply: str = "any"
    jumps: Jumps | None = None
    wall: str | None = None
    fog: bool = False
    """People see only an estimate of the chances. The game itself is the same."""

    def __post_init__(self) -> None:
        for field in fields(self):
            if isinstance(typed := getattr(self, field.name), str):
                object.__setattr__(self, field.name, _read(field.name, typed))
        kind = BOARDS[parse.name(self.board, BOARDS, "board")]
        layout = Layout(
            self.size,
            None if self.start is None else tuple(self.start),
            None if self.jumps is None else tuple((length, n) for length, n in self.jumps),
            self.wall,
        )
        for option, value in layout._asdict().items():
            if value is not None and option not in kind.options:
                boards = ", ".join(k.name for k in BOARDS.values() if option in k.options)
                raise InputError(f"The {kind.name} has no --{option}. It is for: {boards}.")
        if self.doubles is not None:
            parse.within(self.doubles, "The number of doubles", 0, MOST_DOUBLES)
        settled = kind.complete(layout)._asdict() | {
            "board": kind.name,
            "cube": Cube.parse(",".join(map(str, self.cube))),
            "reply": parse.name(self.reply, REPLY_RULES, "reply rule"),
        }
        for option, value in settled.items():
            object.__setattr__(self, option, value)

    @property
    def kind(self) -> BoardKind:
        return BOARDS[self.board]

    @property
    def players(self) -> int:
        return self.kind.players

    @property
    def chain(self) -> Board:
        """The board itself, built on first use."""
        return build(self.board, Layout(self.size, self.start, self.jumps, self.wall))

    @property
    def most_doubles(self) -> int:
        return MOST_DOUBLES if self.doubles is None else self.doubles

    @classmethod
    def parse(cls, typed: Mapping[str, str | None]) -> Self:
        """Rules from options as typed, such as `{"cube": "-1/4,1/2"}`. None means the default."""
        known = [field.name for field in fields(cls)]
        given: dict[str, Any] = {parse.name(key, known, "rule"): typed[key] for key in typed}
        return cls(**{option: text for option, text in given.items() if text is not None})

    def options(self) -> dict[str, str]:
        """The text that `parse` reads back."""
        jumps = self.jumps and ",".join(f"{length}:{weight}" for length, weight in self.jumps)
        options = {
            "board": self.board,
            "size": self.size,
            "start": self.start and show_position(self.start),
            "doubles": "unlimited" if self.doubles is None else self.doubles,
            "cube": self.cube,
            "reply": self.reply,
            "jumps": "backgammon" if self.jumps == BACKGAMMON else jumps,
            "wall": self.wall,
            "fog": "on" if self.fog else None,
        }
        return {option: str(value) for option, value in options.items() if value is not None}

    def __str__(self) -> str:
        options = self.options()
        words = [f"{options.pop('board')} {options.pop('size', '')}".strip()]
        if self.players == 2:
            del options["reply"]
        return ", ".join(words + [f"{option} {value}" for option, value in options.items()])


def read_doubles(text: str) -> int | None:
    if text.strip()[:1].isalpha():
        parse.name(text, ["unlimited", f"0 to {MOST_DOUBLES}"], "number of doubles")
        return None
    return parse.whole(text, "The number of doubles", 0, MOST_DOUBLES)


def _read_jumps(text: str) -> Jumps:
    if text.strip()[:1].isalpha():
        parse.name(text, ["backgammon"], "set of jumps")
        return BACKGAMMON
    pairs = [part.partition(":") for part in parse.parts(text)]
    return tuple(
        (parse.whole(length, "A jump's length"), parse.whole(weight or "1", "A jump's weight"))
        for length, _, weight in pairs
    )


def _read(option: str, text: str) -> object:
    match option:
        case "size":
            return parse.whole(text, "The size")
        case "start":
            return parse.position(text, "--start")
        case "doubles":
            return read_doubles(text)
        case "cube":
            return Cube.parse(text)
        case "jumps":
            return _read_jumps(text)
        case "fog":
            return parse.name(text, ["on", "off"], "fog setting") == "on"
    return text
