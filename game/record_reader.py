"""Reading records, each of which is checked by replaying it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from fractions import Fraction

from . import parse
from .boards.board import show_position
from .clipping import Line, record_lines
from .dice import LARGEST_SEED
from .errors import InputError, RedoubleError
from .events import Action
from .record import (
    BEGINS_MATCH,
    LONGEST_NAME,
    VERSION,
    Player,
    Record,
    follows,
    read_rules,
    result_text,
)
from .replay import Replay, Waypoint, replay_of
from .rules import SEATS
from .state import State

MOST_ACTIONS = 10**7
_PLAYER = re.compile(r"(person|bot)\s+([A-D])\s*:\s*(.+)", re.IGNORECASE)
_DATE = re.compile(r"# ?date ?: ?(.+)")
_YEARS = range(1971, 3000)
"""Those that every system's clock can show."""


def read_records(text: str) -> list[Record]:
    """Every record in the text. An `InputError` names the first line that is wrong."""
    return [record for match in read_matches(text.splitlines()) for record in match]


def read_matches(text: Iterable[str]) -> Iterator[list[Record]]:
    """The games of each match together, and each game for money alone."""
    match: list[Record] = []
    for reader, record in _read(text):
        if match and (reader.begins_match or not follows(match[-1], record)):
            if not reader.begins_match and _is_gap(match[-1], record):
                due = show_position(match[-1].rules.score_after(match[-1].payoffs or ()))
                raise InputError(
                    f"Line {reader.rules_at}: this game does not follow from the last one of its "
                    f"match, which left the score at {due}."
                )
            yield match
            match = []
        match.append(record)
    if not match:
        raise InputError(
            "There is no record here, and no match. A record begins with 'redouble record 1'; "
            "a match is text (.mat), .sgf or .xg."
        )
    yield match


def _is_gap(last: Record, record: Record) -> bool:
    """The two are plainly from one match, which was still going on."""
    is_next = record.number == last.number + 1
    is_later = record.number > last.number and record.seed is not None
    return (
        last.next_rules is not None
        and (last.players, last.seed) == (record.players, record.seed)
        and any(record.rules.score or ())
        and (is_next or is_later)
    )


def _read(text: Iterable[str]) -> Iterator[tuple["_Reader", Record]]:
    reader: _Reader | None = None
    for line in record_lines(text):
        try:
            if reader is None:
                reader = _Reader(line)
            elif record := reader.read(line):
                yield reader, record
                reader = None
        except RedoubleError as error:
            number = reader.blamed if reader else line.number
            raise InputError(f"Line {number}: {error}") from None
    if reader is not None:
        raise InputError(
            f"Line {line.number}: the record is cut short. It must end with a result line."
        )


class _Reader:
    """Reads the lines of one record."""

    def __init__(self, title: Line) -> None:
        if title.version not in range(1, VERSION + 1):
            raise InputError(
                f"This is a version {title.version} record, and this Redouble reads up to "
                f"version {VERSION}. Upgrade Redouble to open it."
            )
        self.blamed = self.rules_at = title.number
        """The lines to name: if something is wrong now, and if the rules are."""
        self.begins_match = False
        self._rules_text: str | None = None
        self._replay: Replay | None = None
        self._checkpoint: Waypoint
        self._seats = 0
        self._actions: list[Action] = []
        self._players: list[Player] = []
        self._numbers: dict[str, int] = {}
        self._aided: set[int] = set()
        self._date: float | None = None

    def read(self, line: Line) -> Record | None:
        """Take in a line. Returns the record after its last."""
        self.blamed = line.number
        if line.words.startswith("#"):
            self._date = _read_date(line.words) or self._date
            self.begins_match |= line.words == BEGINS_MATCH
        elif self._replay is None:
            self._read_rules(line)
        elif len(self._players) < self._seats:
            self._read_player(line.text)
        elif played := self._replay.play(self._checkpoint, line.words):
            self._checkpoint = played.after
            self._actions += played.actions
            if played.is_aided:
                self._aided.add(len(self._actions) - 1)
            if len(self._actions) > MOST_ACTIONS:
                raise InputError(f"A game can have up to {MOST_ACTIONS:,} steps and decisions.")
        else:
            return self._read_value(line)
        return None

    def _read_value(self, line: Line) -> Record | None:
        key, _, value = map(str.strip, line.words.partition(":"))
        if key == "result":
            return self._finish(self._checkpoint.state, value)
        if key not in ("seed", "game"):
            raise InputError(
                f"Expected a step, a decision or the result, not {parse.quoted(line.text)}."
            )
        self._numbers[key] = parse.whole(value, f"The {key}", 0, LARGEST_SEED)
        return None

    def _read_rules(self, line: Line) -> None:
        """A record's rules. They end only at the first player, because mail breaks long lines."""
        key, colon, value = line.words.partition(":")
        if self._rules_text is None:
            if key.strip() != "rules" or not colon:
                raise InputError(f"Expected the rules, not {parse.quoted(line.text)}.")
            self._rules_text, self.rules_at = value, line.number
        elif not _PLAYER.match(line.text) and _goes_on(self._rules_text, line.words):
            self._rules_text += f" {line.words}"
        else:
            self.blamed = self.rules_at
            rules = read_rules(self._rules_text)
            self._replay = replay_of(rules)
            self._checkpoint, self._seats = self._replay.start, rules.players
            self.blamed = line.number
            self._read_player(line.text)

    def _read_player(self, text: str) -> None:
        letter = SEATS[len(self._players)]
        match = _PLAYER.fullmatch(parse.printable(text.replace("\t", " ")))
        if not match or match[2].upper() != letter:
            raise InputError(f"Expected 'person {letter}: NAME' or 'bot {letter}: NAME'.")
        parse.within(len(match[3]), "The length of a name", 1, LONGEST_NAME)
        self._players.append(Player(match[3], match[1].lower() == "bot"))

    def _finish(self, state: State, claimed: str) -> Record:
        payoffs = state.payoffs if state.outcome else None
        if claimed != result_text(payoffs) and not (payoffs and _says(claimed, payoffs)):
            replayed = parse.quoted(result_text(payoffs))
            raise InputError(f"The result is {parse.quoted(claimed)}, but play gives {replayed}.")
        seed, number = self._numbers.get("seed"), self._numbers.get("game", 0)
        players, actions, aided = tuple(self._players), tuple(self._actions), frozenset(self._aided)
        return Record(state.rules, players, actions, payoffs, seed, number, aided, self._date)


def _goes_on(rules: str, words: str) -> bool:
    is_more = bool(re.match(r"[\d=,-]|[a-z_-]+ ?=", words)) or rules.endswith(("=", ","))
    return is_more and len(rules) < 10_000


def _says(claimed: str, payoffs: Sequence[Fraction]) -> bool:
    """Whether `+1, -1` or `0.5 -.5` are these numbers."""
    parts = parse.parts(re.sub(r"(?<=[+-]) ", "", claimed).replace(";", ","))
    try:
        return [parse.number(part, "A payoff") for part in parts] == list(payoffs)
    except InputError:
        return False


def _read_date(comment: str) -> float | None:
    """None if it is some other comment. A time with no zone is taken to be local."""
    if not (match := _DATE.fullmatch(comment)):
        return None
    try:
        date = datetime.fromisoformat(match[1].upper())
    except ValueError:
        return None
    return date.timestamp() if date.year in _YEARS else None
