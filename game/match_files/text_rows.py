"""The rows of one game in the text form: two columns of cells, one column for each player."""

import re
from collections.abc import Iterator
from statistics import median_low
from typing import NamedTuple

from ..parse import quoted
from .transcript import Act, GameTranscript, TranscriptEntry, Win, from_signed_counts

_NUMBER = re.compile(r"\s*(\d{1,4})(?:\)|\.(?!\d))")
# Columns can run into each other, so a cell is found by its first word, not by a gap.
_CELL = re.compile(
    r"""(?P<ROLL> (?P<dice> [0-6]-?[0-6](?=\ ?:) | (?<!\S)[1-6][1-6](?!\S) ) \ ?:?
            (\s*illegal\ (play|move)\s*\((?P<position>.*?\d;?)\)(?![^\s\d]*;))? )
      | (?P<DOUBLE> ((re)?double|beaver|racc?oon)[sd]? \s*(=*>|=&gt;|->|→|to)?
            \s*(?P<stake>\d{1,9}\b(?!:))? )
      | (?P<TAKE> takes? | accept(s|ed)? )
      | (?P<FOLD> drop(s|ped)? | pass(es|ed) | (?<!:\ )pass | reject(s|ed)? | folds? )
      | (?P<WIN> (wins?|won) \s+ (?P<points>\d{1,9}) )
      | (?P<REMARK> (\d+\)\s*)? (los(s?es|t)(\s+\d+)? | resign | forfeit | wins | time\ ?out) )
    """,
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_UNKNOWN_PLAY = re.compile(r"\?+|illegal (play|move)")
_NO_PLAY = re.compile(r"\(?(can ?not|can.?t|no( legal| possible)?) (moves?|play)\)?\.?|pass|-+")
_SPELLINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"\b0/0\b|(?<=[\d*)f])[?!]+", ""),  # A die left over at the end, and a critic's marks.
        (r" ?[-/] ?", "/"),
        (r"\bb/", "bar/"),
        (r"/o\b", "/off"),
        (r" (?=[(*])", ""),
    )
]
_USUAL_COLUMNS = 5, 33
_BOARD_IN_POSITION = slice(-28, -2)
"""A position in brackets ends with 26 counts, and then the next roll."""


class Row(NamedTuple):
    place: str
    text: str
    number: int | None
    cells: list[re.Match[str]]

    @property
    def turns(self) -> list[re.Match[str]]:
        """The cells that are a roll or a use of the cube."""
        return [cell for cell in self.cells if cell.lastgroup not in ("WIN", "REMARK")]

    @property
    def margin(self) -> str:
        """Whatever stands between the row's number and its first cell."""
        start = numbered.end() if (numbered := _NUMBER.match(self.text)) else 0
        return self.text[start : self.cells[0].start() if self.cells else None].strip()

    def after(self, cell: re.Match[str]) -> str:
        end = next((other.start() for other in self.cells if other.start() > cell.start()), None)
        return " ".join(self.text[cell.end() : end].lower().split())


def read_row(place: str, text: str) -> Row | None:
    """None if the line is no part of a game."""
    numbered = _NUMBER.match(text)
    cells = list(_CELL.finditer(text, numbered.end() if numbered else 0))
    row = Row(place, text, int(numbered[1]) if numbered else None, cells)
    has_moves = bool(cells) and re.search(r"\d:\s*\w+/\w", text) is not None
    has_win = any(cell["WIN"] for cell in cells)
    return row if numbered or has_moves or has_win or (cells and not row.margin) else None


def read_rows(game: GameTranscript, rows: list[Row], names: tuple[str, str], left: int) -> None:
    """Fill in a game's entries and its result. `left` is the seat that has the left column."""
    middle = _middle(rows)
    previous: Row | None = None
    for index, row in enumerate(rows):
        if problem := _problem(row, previous, rows[max(0, index - 1)]):
            game.entries.append(TranscriptEntry(row.place, 0, Act.UNREADABLE, text=problem))
        is_opening = not game.entries and any(later.turns for later in rows[index + 1 :][:2])
        for column, cell in zip(_columns(row, middle, is_opening), row.turns, strict=True):
            game.entries += _entries(row, cell, column ^ left)
        for cell in (cell for cell in row.cells if cell["WIN"]):
            game.win = Win(row.place, _winner(row, cell, middle, names, left), int(cell["points"]))
        previous = row if row.turns else previous


def _middle(rows: list[Row]) -> float | None:
    """Halfway between the columns. None if the text has lost its spacing, as on a web page."""
    if not any("  " in row.text for row in rows):
        return None
    pairs = [[cell.start() for cell in row.turns] for row in rows if len(row.turns) == 2]
    left, right = map(median_low, zip(*pairs, strict=True)) if pairs else _USUAL_COLUMNS
    return left + min((right - left) / 2, 14)


def _problem(row: Row, previous: Row | None, above: Row) -> str | None:
    if row.margin and (row.turns or "/" in row.margin):
        return f"{quoted(row.margin)} is not a roll or a use of the cube"
    if not row.turns or previous is None:
        return None
    if row.text.split() == previous.text.split() and row.number is not None:
        return f"row {row.number} is there twice"
    if row.number and above.number and row.number > above.number + 1:
        return f"row {above.number + 1} is missing"
    return None


def _columns(row: Row, middle: float | None, is_opening: bool) -> list[int]:
    if len(row.turns) != 1:
        return [index % 2 for index in range(len(row.turns))]
    return [int(is_opening if middle is None else row.turns[0].start() > middle)]


def _winner(
    row: Row, cell: re.Match[str], middle: float | None, names: tuple[str, str], left: int
) -> int | None:
    if row.margin and names.count(row.margin) == 1:
        return names.index(row.margin)
    if middle is None or row.margin:
        return None if cell is row.cells[0] else 1 - left
    return 1 - left if cell.start() > middle else left


def _entries(row: Row, cell: re.Match[str], seat: int) -> Iterator[TranscriptEntry]:
    entry, rest = TranscriptEntry(row.place, seat, Act[str(cell.lastgroup)]), row.after(cell)
    if entry.act != Act.ROLL:
        yield entry._replace(stake=int(cell["stake"]) if cell["stake"] else None)
        if "/" in rest:
            yield entry._replace(act=Act.UNREADABLE, text=f"{quoted(rest)} has no roll")
    elif cell["dice"] != "00":  # Written for somebody who resigned instead of rolling.
        entry = entry._replace(dice=(int(cell["dice"][0]), int(cell["dice"][-1])))
        yield _with_position(entry, cell["position"]) if cell["position"] else _played(entry, rest)


def _played(entry: TranscriptEntry, play: str) -> TranscriptEntry:
    if _UNKNOWN_PLAY.fullmatch(play):
        return entry
    if _NO_PLAY.fullmatch(play):
        return entry._replace(text="")
    for pattern, plain in _SPELLINGS:
        play = pattern.sub(plain, play)
    return entry._replace(text=play)


def _with_position(entry: TranscriptEntry, position: str) -> TranscriptEntry:
    """An illegal play, given by the position that it left."""
    counts = [count.strip() for count in position.rstrip(";").split(";")[_BOARD_IN_POSITION]]
    if len(counts) != 26 or not all(re.fullmatch(r"-?[0-9]{1,2}", count) for count in counts):
        return entry
    return entry._replace(checkers=from_signed_counts(list(map(int, counts))))
