"""The rules that the explorer can change, each by one key."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple, TypeVar

from .....game.rules import CLASSIC, REPLY_RULES, Cube, Rules
from ....text.numbers import amount, percent

Value = TypeVar("Value")

BOARDS = {
    "line": Rules(size=40),
    "jumps": Rules.parse({"jumps": "backgammon"}),
    "triangle": Rules(board="triangle"),
    "big triangle": Rules(board="triangle", size=24),
    "hexagon": Rules(board="hexagon"),
    "race": Rules(board="race", start=(40, 44)),
    "bear-off": Rules(board="bearoff"),
}
_FOLDS = [Fraction(quarters, 4) for quarters in (-4, -2, -1, 0, 1, 2, 3, 4, 5, 6, 8, 12, 16)]
_TAKES = [Fraction(quarters, 4) for quarters in (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20)]
_DOUBLES = (1, 2, 3, 4, 6, None)
_GAMMONS = (None, *((Fraction(rate, 100),) * 2 for rate in (10, 28, 50, 100)))
_MATCHES = (None, 3, 5, 7)
_REPLIES = {"any": "a take binds all", "all": "a fold ends it", "each": "folders leave"}


class Dialled(NamedTuple):
    rules: Rules
    is_owned: bool = False
    """A owns the cube, since B doubled last."""


class Dial(NamedTuple):
    key: str
    help: str
    label: Callable[[Dialled], str]
    turn: Callable[[Dialled, int], Dialled]
    applies: Callable[[Rules], bool] = lambda _: True


def _next(values: Sequence[Value], now: Value, by: int) -> Value:
    """From a value that was typed, and is not among them, the dial starts at the first."""
    return values[(values.index(now) + by) % len(values)] if now in values else values[0]


def _with(setting: Dialled, **changes: object) -> Dialled:
    return setting._replace(rules=replace(setting.rules, **changes))  # type: ignore[arg-type]


def board_name(rules: Rules) -> str:
    layout = rules.board, rules.size, rules.jumps
    named = (name for name, r in BOARDS.items() if (r.board, r.size, r.jumps) == layout)
    return next(named, f"{rules.board} {rules.size or ''}".strip())


def _has_scores(rules: Rules) -> bool:
    return rules.kind.has_matches or rules.kind.has_checkers


def in_match(rules: Rules, length: int) -> Rules:
    """The first game of a match. A bear-off is only a game's end, so backgammon follows it."""
    then = "backgammon" if rules.kind.has_checkers else None
    return replace(rules.for_money, match=length, cube=CLASSIC, then=then)


def _turn_board(setting: Dialled, by: int) -> Dialled:
    """The other rules are kept, where the new board has them."""
    old = setting.rules
    new = BOARDS[_next(list(BOARDS), board_name(old), by)]
    new = replace(new, cube=old.cube, doubles=old.doubles, reply=old.reply)
    if "gammons" in new.kind.options:
        new = replace(new, gammons=old.gammons)
    if old.match and _has_scores(new):
        new = replace(in_match(new, old.match), score=old.score, post_crawford=old.post_crawford)
    return setting._replace(rules=new)


def _turn_fold(setting: Dialled, by: int) -> Dialled:
    x, y = setting.rules.cube
    return _with(setting, cube=Cube(_next(sorted({*_FOLDS, x}), x, by), y))


def _turn_take(setting: Dialled, by: int) -> Dialled:
    x, y = setting.rules.cube
    return _with(setting, cube=Cube(x, _next(sorted({*_TAKES, y}), y, by)))


def _turn_match(setting: Dialled, by: int) -> Dialled:
    rules, length = setting.rules, _next(_MATCHES, setting.rules.match, by)
    return setting._replace(rules=in_match(rules, length) if length else rules.for_money)


def _fold_label(setting: Dialled) -> str:
    x = setting.rules.cube.x
    return f"Fold {'pays' if x < 0 else 'costs'} {amount(abs(x))}×"


def _doubles_label(setting: Dialled) -> str:
    doubles = setting.rules.doubles
    if doubles is None:
        return "Doubles: no limit"
    return f"Doubles: {doubles} {'a game' if setting.rules.match else 'left'}"


def _gammons_label(setting: Dialled) -> str:
    rates = dict.fromkeys(setting.rules.gammons or ())
    return f"Gammons: {', '.join(map(percent, rates)) or 'none'}"


def _match_label(setting: Dialled) -> str:
    rules = setting.rules
    if not rules.score:
        return "Match: none"
    return f"Match to {rules.match}, at {rules.score[0]}-{rules.score[1]}"


DIALS = (
    Dial("b", "Another board", lambda s: f"Board: {board_name(s.rules)}", _turn_board),
    Dial("f", "What a fold costs", _fold_label, _turn_fold, lambda rules: not rules.match),
    Dial(
        "t",
        "What a take makes the stake",
        lambda s: f"Take makes {amount(s.rules.cube.y)}×",
        _turn_take,
        lambda rules: not rules.match,
    ),
    Dial(
        "d",
        "How many doubles are left",
        _doubles_label,
        lambda s, by: _with(s, doubles=_next(_DOUBLES, s.rules.doubles, by)),
    ),
    Dial(
        "o",
        "Who owns the cube",
        lambda s: f"Cube: {'yours' if s.is_owned else 'nobody has doubled'}",
        lambda s, _: s._replace(is_owned=not s.is_owned),
    ),
    Dial(
        "r",
        "How two replies count",
        lambda s: f"Replies: {_REPLIES[s.rules.reply]}",
        lambda s, by: _with(s, reply=_next(REPLY_RULES, s.rules.reply, by)),
        lambda rules: rules.players > 2,
    ),
    Dial(
        "g",
        "How many wins count twice",
        _gammons_label,
        lambda s, by: _with(s, gammons=_next(_GAMMONS, s.rules.gammons, by)),
        lambda rules: "gammons" in rules.kind.options,
    ),
    Dial("m", "The match's length", _match_label, _turn_match, _has_scores),
)
