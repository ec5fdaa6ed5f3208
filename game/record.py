"""A game as readable text that is checked by replaying it. docs/records.md gives the format."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from . import parse
from .boards.chain import show_position
from .dice import LARGEST_SEED
from .engine import State
from .errors import InputError, RedoubleError
from .events import Action, Choice, Decision, Roll
from .game import Game
from .rules import SEATS, Rules

VERSION = 1
LONGEST_NAME = 200
_TITLE = re.compile(r"redouble record (\d{1,9})", re.IGNORECASE)
_PLAYER = re.compile(r"(person|bot) ([A-D]):\s*(.+)", re.IGNORECASE)
_DECISION = re.compile(r"([A-D])\s+(double|wait|take|fold)s(\s+\(aided\))?", re.IGNORECASE)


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

    def replay(self) -> Game:
        return Game(self.rules, self.actions)


def write_record(record: Record) -> str:
    options = " ".join(f"{option}={value}" for option, value in record.rules.options().items())
    lines = [f"redouble record {VERSION}", f"rules: {options}"]
    for letter, player in zip(SEATS, record.players, strict=False):
        name = parse.printable(player.name).strip()[:LONGEST_NAME] or letter
        lines.append(f"{'bot' if player.is_bot else 'person'} {letter}: {name}")
    if record.seed is not None:
        lines.append(f"seed: {record.seed}")
    lines.append(f"game: {record.number}")
    board = record.rules.chain
    spot, implied = board.start, 0
    for index, action in enumerate(record.actions):
        if isinstance(action, Roll):
            spot = board.targets[spot][action.move]
            line = f"step {show_position(board.positions[spot])}"
            line += f" by {board.move_names[action.move]}" if board.move_names else ""
        else:
            line = f"{SEATS[action.seat]} {action.choice}s"
        is_wait = isinstance(action, Decision) and action.choice == Choice.WAIT
        if index in record.aided:
            line += " (aided)"
        # A later line implies the waits before it, so they are written only at the very end.
        if is_wait and index not in record.aided:
            implied += 1
        else:
            del lines[len(lines) - implied :]
            implied = 0
        lines.append(line)
    return "\n".join([*lines, f"result: {_result(record.payoffs)}", ""])


def _result(payoffs: tuple[Fraction, ...] | None) -> str:
    return " ".join(map(str, payoffs)) if payoffs else "unfinished"


def read_records(text: str) -> list[Record]:
    """Every record in the text. An `InputError` names the first line that is wrong."""
    records: list[Record] = []
    reader: _Reader | None = None
    last = 0
    for number, raw in enumerate(text.splitlines(), start=1):
        line = raw.lstrip("\ufeff").strip()
        if not line or line.startswith("#"):
            continue
        last = number
        try:
            if reader is None:
                reader = _Reader(line)
            elif record := reader.read(line):
                records.append(record)
                reader = None
        except RedoubleError as error:
            raise InputError(f"Line {number}: {error}") from None
    if reader is not None:
        raise InputError(f"Line {last}: the record is cut short. It must end with a result line.")
    if not records:
        raise InputError("There is no record here: the text is empty.")
    return records


class _Reader:
    """Reads the lines of one record."""

    def __init__(self, title: str) -> None:
        match = _TITLE.fullmatch(" ".join(title.split()))
        if not match:
            raise InputError(f"Expected 'redouble record {VERSION}', not {parse.quoted(title)}.")
        if int(match[1]) != VERSION:
            raise InputError(
                f"This is a version {match[1]} record, and this Redouble reads version {VERSION}. "
                "Upgrade Redouble to open it."
            )
        self._game: Game | None = None
        self._players: list[Player] = []
        self._numbers: dict[str, int] = {}
        self._aided: set[int] = set()

    def read(self, line: str) -> Record | None:
        """Take in a line. Returns the record after its last."""
        key, _, value = line.partition(":")
        key = key.strip().lower()
        if self._game is None:
            if key != "rules":
                raise InputError(f"Expected the rules, not {parse.quoted(line)}.")
            pairs = (option.partition("=") for option in value.split())
            self._game = Game(Rules.parse({option: text for option, _, text in pairs}))
        elif len(self._players) < self._game.rules.players:
            self._read_player(line)
        elif key in ("seed", "game"):
            self._numbers[key] = parse.whole(value, f"The {key}", 0, LARGEST_SEED)
        elif key == "result":
            return self._finish(self._game, " ".join(value.lower().split()))
        elif match := _DECISION.fullmatch(line):
            decision = Decision(SEATS.index(match[1].upper()), Choice(match[2].lower()))
            _imply_waits(self._game, until=decision.seat)
            if match[3]:
                self._aided.add(len(self._game.actions))
            self._game.play(decision)
        elif key.startswith("step"):
            _imply_waits(self._game, until=None)
            self._game.play(_read_step(self._game.state, key.removeprefix("step")))
        else:
            raise InputError(
                f"Expected a step, a decision or the result, not {parse.quoted(line)}."
            )
        return None

    def _read_player(self, line: str) -> None:
        letter = SEATS[len(self._players)]
        match = _PLAYER.fullmatch(parse.printable(line))
        if not match or match[2].upper() != letter:
            raise InputError(f"Expected 'person {letter}: NAME' or 'bot {letter}: NAME'.")
        parse.within(len(match[3]), "The length of a name", 1, LONGEST_NAME)
        self._players.append(Player(match[3], match[1].lower() == "bot"))

    def _finish(self, game: Game, claimed: str) -> Record:
        if claimed != _result(game.payoffs):
            replayed = parse.quoted(_result(game.payoffs))
            raise InputError(f"The result is {parse.quoted(claimed)}, but play gives {replayed}.")
        seed, number = self._numbers.get("seed"), self._numbers.get("game", 0)
        players, actions, aided = tuple(self._players), tuple(game.actions), frozenset(self._aided)
        return Record(game.rules, players, actions, game.payoffs, seed, number, aided)


def _imply_waits(game: Game, until: int | None) -> None:
    if until is None or until in game.state.to_ask:
        while game.state.doubler is None and game.state.turn not in (None, until):
            game.play(game.state.decision(False))


def _read_step(state: State, text: str) -> Roll:
    where, _, name = text.partition("by")
    board = state.board
    spot = board.spot(parse.position(where, "the step"))
    for move, target in enumerate(board.targets[state.spot]):
        if target == spot and (not board.move_names or board.move_names[move] == name.strip()):
            return Roll(move)
    if state.outcome:
        raise InputError("The game is over.")
    here = show_position(state.position)
    raise InputError(f"The token cannot step from {here} to {parse.quoted(text.strip())}.")
