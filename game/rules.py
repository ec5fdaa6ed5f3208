"""The rules of one game: which board, which cube, and how replies count."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, Self

from . import parse
from .boards import BOARDS, build
from .boards.board import (
    UNLISTED,
    Board,
    BoardKind,
    Gammons,
    Jumps,
    Layout,
    Position,
    show_position,
)
from .boards.chain import Chain
from .cube import CLASSIC, LARGEST_CUBE, MOST_DOUBLES, Cube
from .errors import InputError
from .rule_text import gammon_rates, read_rule, show_gammons, show_jumps

__all__ = [
    "CLASSIC",
    "LARGEST_CUBE",
    "LIKE_BACKGAMMON",
    "LONGEST_MATCH",
    "MOST_DOUBLES",
    "REPLY_RULES",
    "SEATS",
    "Cube",
    "Rules",
]

SEATS = "ABCD"
REPLY_RULES = ("any", "all", "each")
LONGEST_MATCH = 25
# The walk that best stands in for real backgammon: see docs/matches.md.
LIKE_BACKGAMMON = {"board": "line", "jumps": "backgammon", "gammons": "28%"}


@dataclass(frozen=True, kw_only=True)
class Rules:
    """Valid rules: making them checks every limit, and fills in the board's defaults.

    Any value can also be given as the text that would be typed. In a match they describe the game
    at one score, and `after` gives those of the next.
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
    gammons: Gammons | None = None
    jacoby: bool = False
    """In real backgammon for money, a gammon counts only once the cube has been turned."""
    match: int | None = None
    """The points that win the match. None is play for money."""
    score: tuple[int, int] | None = None
    post_crawford: bool = False
    owner: str | None = None
    """For a game that is joined part way: the seat that already owns the cube."""
    stake: int = 1
    """For the same: how high the cube already is."""
    then: str | None = None
    """`backgammon`, for one position from a real match, whose later games are not played here."""

    def __post_init__(self) -> None:
        for field in fields(self):
            if isinstance(typed := getattr(self, field.name), str):
                object.__setattr__(self, field.name, read_rule(field.name, typed))
        kind = BOARDS[parse.name(self.board, BOARDS, "board")]
        layout = Layout(
            self.size,
            None if self.start is None else tuple(self.start),
            None if self.jumps is None else tuple((length, n) for length, n in self.jumps),
            self.wall,
            None if self.gammons is None else gammon_rates(self.gammons),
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
        self._check_real()
        self._settle_match()
        self._settle_cube()

    def _check_real(self) -> None:
        if self.jacoby and (self.match is not None or not self.kind.is_real):
            raise InputError("--jacoby is for real backgammon played for money, not in a match.")
        if self.kind.is_real and (self.cube != CLASSIC or self.fog):
            raise InputError(f"Real backgammon has the classic cube, {CLASSIC}, and no fog.")
        # The engine knows of no limit, but one this high seldom touches its figures.
        if self.kind.is_real and self.doubles is not None and (self.doubles < 6 or self.match):
            raise InputError(
                "Real backgammon has no limit on doubles, or for money one of at least 6."
            )

    def _settle_match(self) -> None:
        if self.match is None:
            if self.score is not None or self.post_crawford or self.then:
                raise InputError("A score belongs to a match. Add its length, as in --match 5.")
            return
        parse.within(self.match, "The length of a match", 1, LONGEST_MATCH)
        if self.players > 2:
            raise InputError(f"A match is for two players. The {self.board} has {self.players}.")
        if not self.kind.has_matches and not self.then:
            boards = ", ".join(kind.name for kind in BOARDS.values() if kind.has_matches)
            raise InputError(f"The {self.board} has no matches. They are played on: {boards}.")
        if self.cube != CLASSIC:
            raise InputError(f"A match needs the classic cube, {CLASSIC}, for whole points.")
        score = (0, 0) if self.score is None else tuple(self.score)
        if len(score) != 2:
            raise InputError("--score takes both players' points, like 4,2.")
        for points in score:
            parse.within(points, f"Each score in a match to {self.match}", 0, self.match - 1)
        if self.post_crawford and max(score) < self.match - 1:
            raise InputError("--post-crawford needs a score at which a player is one point short.")
        object.__setattr__(self, "score", score)
        # When both need one point, the cube is dead either way.
        is_after = bool(self.post_crawford) and score[0] != score[1]
        object.__setattr__(self, "post_crawford", is_after)

    def _settle_cube(self) -> None:
        if self.owner is None and self.stake == 1:
            return
        if self.players > 2 or self.owner is None:
            raise InputError("Only a two-player game can start with the cube turned, and owned.")
        object.__setattr__(self, "owner", parse.name(self.owner, SEATS[:2], "owner"))
        parse.within(self.stake, "The stake", 1, 2**self.most_doubles)
        if self.stake.bit_count() != 1 or (self.stake > 1 and self.cube != CLASSIC):
            raise InputError("The stake must be 1, 2, 4, 8 and so on, with the classic cube.")

    @property
    def kind(self) -> BoardKind:
        return BOARDS[self.board]

    @property
    def players(self) -> int:
        return self.kind.players

    def build_board(self) -> Board:
        """The first call can take a second. The last few boards are kept."""
        return build(self.board, Layout(self.size, self.start, self.jumps, self.wall, self.gammons))

    @property
    def chain(self) -> Chain:
        """The board with its positions listed, for whatever solves it."""
        if not isinstance(board := self.build_board(), Chain):
            raise InputError(UNLISTED)
        return board

    @property
    def most_doubles(self) -> int:
        return MOST_DOUBLES if self.doubles is None else self.doubles

    def stake_with(self, doubles_left: int) -> Fraction:
        return self.cube.y ** (self.most_doubles - doubles_left)

    @property
    def needs(self) -> tuple[int, int] | None:
        """The points that each player still needs. None for money."""
        if self.match is None or self.score is None:
            return None
        return self.match - self.score[0], self.match - self.score[1]

    @property
    def is_crawford(self) -> bool:
        """The one game with no cube, played when somebody first comes to need one point."""
        needs = self.needs
        return needs is not None and min(needs) == 1 < max(needs) and not self.post_crawford

    @cached_property
    def for_money(self) -> "Rules":
        """The same game with no match around it."""
        if self.match is None:
            return self
        return replace(self, match=None, score=None, post_crawford=False, then=None)

    def score_after(self, payoffs: Sequence[Fraction | int]) -> tuple[int, int]:
        """A game's points go to its winner alone."""
        a, b = self.score or (0, 0)
        return a + max(0, int(payoffs[0])), b + max(0, int(payoffs[1]))

    def after(self, payoffs: Sequence[Fraction | int]) -> "Rules | None":
        """The next game of the match. None if the match is over, or there is none."""
        needs, score = self.needs, self.score_after(payoffs)
        if needs is None or max(score) >= (self.match or 0):
            return None
        return self.at_score(score, post_crawford=min(needs) == 1)

    def next_game(self, payoffs: Sequence[Fraction] | None) -> "Rules | None":
        """The one to be played. None follows an unfinished game, or one position of a match."""
        return self.after(payoffs) if payoffs and not self.then else None

    def at_score(self, score: tuple[int, int], *, post_crawford: bool = False) -> "Rules":
        """Another game of this match, from its beginning."""
        return _game_at(self._other_games, self.match, score, post_crawford)

    @cached_property
    def _other_games(self) -> "Rules":
        if self.kind.is_real:
            return Rules(board=self.board)
        if self.then:
            return Rules.parse(LIKE_BACKGAMMON)
        return replace(self.for_money, owner=None, stake=1) if self.owner else self.for_money

    @classmethod
    def parse(cls, typed: Mapping[str, str | None]) -> Self:
        """Rules from options as typed, such as `{"cube": "-1/4,1/2"}`. None means the default."""
        known = [field.name for field in fields(cls)]
        given: dict[str, Any] = {parse.name(key, known, "rule"): typed[key] for key in typed}
        return cls(**{option: text for option, text in given.items() if text is not None})

    def options(self) -> dict[str, str]:
        """The text that `parse` reads back."""
        options = {
            "board": self.board,
            "size": self.size,
            "start": self.start and show_position(self.start),
            "doubles": "unlimited" if self.doubles is None else self.doubles,
            "cube": self.cube,
            "reply": self.reply,
            "jumps": self.jumps and show_jumps(self.jumps),
            "wall": self.wall,
            "fog": "on" if self.fog else None,
            "gammons": self.gammons and show_gammons(self.gammons),
            "jacoby": "on" if self.jacoby else None,
            "match": self.match,
            "score": self.score and show_position(self.score),
            "post_crawford": "on" if self.post_crawford else None,
            "owner": self.owner,
            "stake": self.stake if self.stake > 1 else None,
            "then": self.then,
        }
        return {option: str(value) for option, value in options.items() if value is not None}

    def __str__(self) -> str:
        options = self.options()
        words = [f"{options.pop('board')} {options.pop('size', '')}".strip()]
        if self.players == 2:
            del options["reply"]
        return ", ".join(words + [f"{option} {value}" for option, value in options.items()])


@lru_cache(maxsize=2048)
def _game_at(plain: Rules, match: int, score: tuple[int, int], post_crawford: bool) -> Rules:
    """Making rules checks them all again, and a long match asks for each score many times."""
    return replace(plain, match=match, score=score, post_crawford=post_crawford)
