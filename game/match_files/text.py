"""Reading the text form of a match (`.mat`, `.txt`). docs/your-matches.md lists its dialects."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace

from .text_rows import Row, read_row, read_rows
from .transcript import Act, GameTranscript, Transcript, TranscriptEntry, read_date

_LONGEST_LINE = 500
_QUOTING = re.compile(r"(> ?)*")
_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_TAG = re.compile(r';? ?\[(?P<name>[\w ]+?) ?"(?P<value>.*)" ?\]')
_LENGTH = re.compile(
    r"\W*(?:(\d{1,9})[ -]?(?:points?|pts?\.?) match\b.*|match (?:of|to) (\d{1,9})(?: points?)?"
    r"|(?:money|unlimited) (?:game|session|match|play)\b.*)",
    re.IGNORECASE,
)
_GAME = re.compile(r"game #?(\d{1,9})\b[^a-z]*(\(.*\))?", re.IGNORECASE)
_SCORES = re.compile(r"(?!\d+\) |(?:[^:]*+:){7})(.*?) ?: ?(\d{1,9}) ?(?![\d/])(.*?) ?: ?(\d{1,9})")
"""A line with many colons is refused first: trying each pair of them would be slow."""
_RATING = re.compile(r", ?\d+(\.\d+)?(/\d+)?$")
_SET_POSITION = re.compile(r"; ?set pos ?= ?(?!-b----E-C---eE---c-e----B-)", re.IGNORECASE)
_YES = ("on", "yes", "true", "1")


def read_text(lines: Iterable[str]) -> Iterator[Transcript]:
    """Each match in the text. Lines that are no part of one are passed over."""
    reader = _Reader()
    for number, line in enumerate(lines, start=1):
        yield from reader.read(f"line {number}", _unquoted(line[:_LONGEST_LINE]))
    yield from reader.end_match()


def _unquoted(line: str) -> str:
    """Without a mail's quote marks or a terminal's colours, and with plain spaces."""
    line = _QUOTING.sub("", _COLOUR.sub("", line).lstrip("\ufeff"), count=1).expandtabs()
    return line if line.isascii() else "".join(map(_plain, line))


def _plain(char: str) -> str:
    return {"Zs": " ", "Cf": ""}.get(unicodedata.category(char), char)


class _Reader:
    """Gathers the heading and the games of one match after another."""

    def __init__(self) -> None:
        self._tags: dict[str, str] = {}
        self._length: int | None = None
        self._names: tuple[str, str] | None = None
        self._games: list[GameTranscript] = []
        self._rows: list[Row] = []
        self._left = 0
        """The seat that has this game's left column."""

    def read(self, place: str, line: str) -> Iterator[Transcript]:
        words = " ".join(line.split())
        if tag := _TAG.fullmatch(words):
            if tag["name"].lower() in self._tags:
                yield from self.end_match()
            self._tags[tag["name"].lower()] = tag["value"]
        elif _SET_POSITION.match(words) and self._games:
            self._end_rows()
            entry = TranscriptEntry(
                place, 0, Act.UNREADABLE, text="the checkers were set up by hand"
            )
            self._games[-1].entries.append(entry)
        elif words.startswith((";", "#")) and not _SCORES.fullmatch(words):
            pass
        elif scores := _SCORES.fullmatch(words) if self._awaits_scores else None:
            self._read_scores(scores)
        elif length := _LENGTH.fullmatch(words):
            yield from self.end_match()
            self._length = int(length[1] or length[2] or 0)
        elif game := _GAME.fullmatch(words):
            if int(game[1]) == 1 and self._games:
                length_so_far = self._length
                yield from self.end_match()
                self._length = length_so_far
            self._begin_game(place)
        elif row := read_row(place, line):
            if not self._games and row.turns and row.number == 1:
                self._begin_game(place)
            self._rows += [row] if self._games else []
        elif scores := _SCORES.fullmatch(words):
            self._begin_game(place)
            self._read_scores(scores)

    @property
    def _awaits_scores(self) -> bool:
        return bool(self._games) and self._games[-1].score is None and not self._rows

    def _begin_game(self, place: str) -> None:
        self._end_rows()
        self._games.append(GameTranscript(place))

    def _read_scores(self, line: re.Match[str]) -> None:
        names = _RATING.sub("", line[1]), _RATING.sub("", line[3])
        self._names = self._names or names
        self._left = int(names != self._names and names[::-1] == self._names)
        left, right = int(line[2]), int(line[4])
        self._games[-1].score = (right, left) if self._left else (left, right)

    def _end_rows(self) -> None:
        if self._rows:
            read_rows(self._games[-1], self._rows, self._names or ("", ""), self._left)
        self._rows = []

    def end_match(self) -> Iterator[Transcript]:
        self._end_rows()
        if any(game.entries or game.win for game in self._games):
            yield replace(_heading(self._tags, self._names, self._length), games=self._games)
        if self._games:
            self._tags, self._length, self._names, self._games = {}, None, None, []


def _heading(tags: dict[str, str], names: tuple[str, str] | None, length: int | None) -> Transcript:
    variant = tags.get("variation", "").strip()
    date = tags.get("eventdate", tags.get("date", ""))
    return Transcript(
        names=names or (tags.get("player 1", ""), tags.get("player 2", "")),
        length=length,
        has_crawford=tags.get("crawford", "on").lower() in _YES,
        jacoby=tags["jacoby"].lower() in _YES if "jacoby" in tags else None,
        variant=None if variant.lower() in ("", "backgammon", "standard") else variant,
        date=read_date(f"{date} {tags.get('eventtime', '')}"),
    )
