"""The `review` command: a saved game, a record or a match file, on screen or as JSON."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import Annotated

import typer

from ...agents.coach.question import Answer
from ...agents.coach.review import Review
from ...agents.engine import need_engine
from ...agents.matches.decisions import CubeDecision
from ...agents.matches.grading import graded
from ...agents.matches.names import seat_of
from ...agents.matches.reading import Note, matches_in, notes_on
from ...agents.matches.sources import Source
from ...game.errors import InputError
from ...game.parse import printable
from ...game.record import Record
from ..text.matches import note_lines
from .importing import records_in
from .launch import launch, need_terminal
from .options import Json, Name, open_store
from .output import Report, complain, print_json, progress_bar

Games = list[Record]
"""Of one match, or of one session for money."""

_MOST_ON_SCREEN = 200
_MOST_NOTES = 3


def review(
    files: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FILE]...",
            help="Matches (.mat, .txt, .sgf, .xg) or records. Default: choose one of your games.",
            show_default=False,
        ),
    ] = None,
    name: Name = None,
    as_json: Json = False,
) -> None:
    """Step through a game or a match, and retry its mistakes. Nothing is imported.

    \b
    redouble review
    redouble review final.mat
    redouble review final.mat --json
    """
    sources, notes = list(map(Source.typed, files or [])), list[Note]()
    if as_json and not sources:
        raise InputError("--json needs a file, as in: redouble review final.mat --json")
    with progress_bar() as report:
        found = (games for each in sources for games in _matches(each, notes, report, as_json))
        matches = list(found) if as_json else list(islice(found, _MOST_ON_SCREEN + 1))
    if not as_json and len(matches) > _MOST_ON_SCREEN:
        raise InputError(
            f"Up to {_MOST_ON_SCREEN} matches can be listed. Name fewer, or import them."
        )
    if sources and not matches:
        raise InputError("\n".join(note_lines(notes)))
    for line in note_lines(notes):
        complain(line)
    if any(games[0].rules.kind.is_real for games in matches):
        need_engine()
    if as_json:
        print_json({"matches": _described(matches), "notes": [note._asdict() for note in notes]})
    else:
        _show(matches, name, note_lines(notes))


def _matches(source: Source, notes: list[Note], report: Report, wants_all: bool) -> Iterator[Games]:
    """Of a file of records, the screen shows only the last game or match."""
    if not source.has_matches:
        yield from deque(records_in(source, report), None if wants_all else 1)
        return
    for file in source.files():
        report(f"Reading {printable(file.name)}", 0, 0)
        for name, match in matches_in(file, notes):
            notes += notes_on(name, match)
            yield match.games


def _show(matches: Sequence[Games], name: str | None, notes: Sequence[str]) -> None:
    need_terminal()
    from ..screens.base.page import Page
    from ..screens.learn.games import GameList
    from ..screens.review.match_files import MatchList, match_review

    store = open_store(name)
    names = [store.player, *store.settings.aliases]

    def seat_in(games: Games) -> int:
        players = games[0].players
        people = [seat for seat, each in enumerate(players) if not each.is_bot]
        seat = seat_of([player.name for player in players], names)
        return min(people, default=0) if seat is None else seat

    def first_screen() -> Page:
        seated = [(games, seat_in(games)) for games in matches]
        if not seated:
            return GameList()
        screen = MatchList(seated) if len(seated) > 1 else match_review(*seated[0])
        for note in notes[:_MOST_NOTES]:  # All of them stay on the terminal, behind the app.
            screen.app.notify(note, severity="warning", timeout=12, markup=False)
        return screen

    launch(store, first_screen)


def _described(matches: Sequence[Games]) -> list[dict[str, object]]:
    decisions: list[list[dict[str, object]]] = [[] for _ in matches]
    places = [(at, record) for at, games in enumerate(matches) for record in games]
    real = (((at, each), each, (0, 1)) for at, each in places if each.rules.kind.is_real)
    others = (((at, r), Review(r).decisions) for at, r in places if not r.rules.kind.is_real)
    with progress_bar() as report:
        for done, ((at, record), answers) in enumerate(chain(graded(real), others), start=1):
            number = _number(record, matches[at])
            decisions[at] += (_decision(record, number, answer) for answer in answers)
            report("Grading games", done, len(places))
    return [
        {
            "players": [player.name for player in games[0].players],
            "length": games[0].rules.match or 0,
            "games": len(games),
            "decisions": listed,
        }
        for games, listed in zip(matches, decisions, strict=True)
    ]


def _number(record: Record, games: Games) -> int:
    """A match file's own, so that a game that was left out does not shift the others."""
    is_from_file = record.rules.kind.is_real and record.seed is None and record.number > 0
    return record.number if is_from_file else games.index(record) + 1


def _decision(record: Record, number: int, answer: Answer) -> dict[str, object]:
    state = answer.verdict.state
    real = CubeDecision.of("", answer) if record.rules.kind.is_real else None
    return {
        "game": number,
        "player": record.players[answer.verdict.seat].name,
        "xgid": real and real.xgid,
        "choice": state.decision(answer.said_yes).choice,
        "best": state.decision(answer.verdict.best).choice,
        "loss": round(real.loss if real else answer.loss, 4),
        "type": real and real.kind,
    }
