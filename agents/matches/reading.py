"""Going through a player's files a match at a time, with a note of all that is left or assumed."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from ...game.errors import InputError
from ...game.match_files.following import Match, follow
from ...game.match_files.formats import read_transcripts
from ...game.progress import Progress
from .names import NameCount
from .sources import FoundFile, Source


class Note(NamedTuple):
    file: str
    text: str
    is_left: bool = True
    """False where everything was kept, but something was odd or had to be assumed."""


def files_in(sources: Iterable[Source]) -> Iterator[FoundFile]:
    return (file for source in sources for file in source.files())


def count_names(sources: Sequence[Source], progress: Progress) -> NameCount:
    """A first pass, which replays nothing. What is wrong with a file is left for the second."""
    names = NameCount()
    for file in files_in(sources):
        with suppress(InputError):
            for transcript in read_transcripts(file.data):
                names.add(transcript.players)
        progress(names.matches, 0)
    return names


def matches_in(file: FoundFile, notes: list[Note]) -> Iterator[tuple[str, Match]]:
    """Each with a name for it. Whatever cannot be read goes to `notes`, and the rest goes on."""
    try:
        if file.problem:
            raise InputError(file.problem)
        for number, transcript in enumerate(read_transcripts(file.data), start=1):
            name = file.name if number == 1 else f"{file.name}, match {number}"
            try:
                yield name, follow(transcript)
            except InputError as error:
                notes.append(Note(name, str(error)))
    except InputError as error:
        notes.append(Note(file.name, str(error)))


def notes_on(name: str, match: Match) -> list[Note]:
    left = [Note(name, text) for text in match.left]
    return left + [Note(name, text, is_left=False) for text in match.remarks]
