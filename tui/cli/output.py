"""Printing: results to standard output, and everything else to standard error."""

import json
import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segment, Segments

from ...agents.platforms import replace_file
from ...game import parse
from ...game.errors import InputError
from ...game.parse import printable
from ..draw.canvas import Canvas
from ..draw.palette import DARK
from ..terminal.ascii import to_ascii, wants_ascii

Report = Callable[[str, int, int], None]


def _plain(text: str) -> str:
    lines = "\n".join(map(printable, text.split("\n")))
    return to_ascii(lines) if wants_ascii() else lines


def say(*lines: str, style: str = "") -> None:
    console = Console(highlight=False, markup=False, emoji=False)
    for line in lines or [""]:
        console.print(_plain(line), style=style, soft_wrap=not console.is_terminal)


def complain(text: str) -> None:
    with suppress(OSError):  # Then there is nowhere left to say so.
        print(_plain(text), file=sys.stderr, flush=True)


def print_json(document: object) -> None:
    print(json.dumps(document, allow_nan=False))


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]], *, left: int = 1) -> None:
    """The first `left` columns are text, and the rest numbers. No cell is ever cut short."""
    table = [[_plain(cell) for cell in row] for row in [header, *rows]]
    widths = [max(map(cell_len, column)) for column in zip(*table, strict=True)]
    console = Console(highlight=False, markup=False, emoji=False, soft_wrap=True)
    for number, row in enumerate(table):
        pads = [" " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)]
        cells = [
            c + pad if i < left else pad + c
            for i, (c, pad) in enumerate(zip(row, pads, strict=True))
        ]
        console.print("  ".join(cells).rstrip(), style="" if number else "bold")


def print_canvas(canvas: Canvas) -> None:
    rows = canvas.rows(DARK, opaque=False)
    while rows and not any(s.text.strip() or (s.style and s.style.bgcolor) for s in rows[-1]):
        rows.pop()
    lines = ([*(s._replace(text=_plain(s.text)) for s in row), Segment.line()] for row in rows)
    Console().print(Segments(segment for line in lines for segment in line), crop=False)


@contextmanager
def progress_bar() -> Iterator[Report]:
    """Shown only on a terminal, and gone when the work is done."""
    if not sys.stderr.isatty():
        yield lambda *_: None
        return
    from rich.progress import (
        BarColumn,
        Progress,
        TaskProgressColumn,
        TextColumn,
        TimeRemainingColumn,
    )

    console = Console(stderr=True)
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TaskProgressColumn(),
        TimeRemainingColumn(),
    )
    with Progress(
        *columns, console=console, transient=True, redirect_stdout=False, redirect_stderr=False
    ) as bar:
        console.show_cursor()  # Or it would stay hidden after Ctrl-Z or `kill -9`.
        task = bar.add_task("Starting", total=None)
        yield lambda phase, done, total: bar.update(
            task, description=phase, completed=done, total=total
        )


def output_path(typed: str) -> Path:
    """Checked now, so that a long run does not end by failing to save."""
    path = parse.path(typed)
    with writing(path):
        if path.is_dir():
            raise InputError(f"Cannot write {typed}: it is a folder.")
        if not path.parent.is_dir():
            raise InputError(f"Cannot write {typed}: no such folder.")
    return path


@contextmanager
def writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """An older file of that name is lost only once the new one is whole."""
    with writing(path):
        if not path.is_file():  # It may be a pipe or a device.
            with path.open("wb") as file:
                yield file
            return
        path = path.resolve()
        draft = path.with_name(f".redouble-{os.getpid()}.tmp")
        try:
            with draft.open("wb") as file:
                yield file
            shutil.copymode(path, draft)
            replace_file(draft, path)
        finally:
            draft.unlink(missing_ok=True)
