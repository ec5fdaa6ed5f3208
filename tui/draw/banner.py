"""A moment that is announced over the board. The more is at stake, the more room it takes."""

from typing import NamedTuple

from rich.cells import cell_len

from .canvas import BOLD, DIM, Canvas, Ink

_SIGNS = "0123456789+-./e,×"
_TALL = (
    "┏━┓ ┓ ┏━┓┏━┓╻ ╻┏━╸┏━╸┏━┓┏━┓┏━┓           ╱┏━╸      ",
    "┃ ┃ ┃ ┏━┛ ━┫┗━┫┗━┓┣━┓  ┃┣━┫┗━┫╺╋╸╺━╸    ╱ ┣╸     × ",
    "┗━┛╺┻╸┗━╸┗━┛  ╹┗━┛┗━┛  ╹┗━┛┗━┛       • ╱  ┗━╸ ,    ",
)
_BLOCKS = {
    "0": "### #.# #.# #.# ###",
    "1": ".#. ##. .#. .#. ###",
    "2": "### ..# ### #.. ###",
    "3": "### ..# ### ..# ###",
    "4": "#.# #.# ### ..# ..#",
    "5": "### #.. ### ..# ###",
    "6": "### #.. ### #.# ###",
    "7": "### ..# ..# ..# ..#",
    "8": "### #.# ### #.# ###",
    "9": "### #.# ### ..# ###",
    "+": "... .#. ### .#. ...",
    "-": "... ... ### ... ...",
}
_BIG, HUGE_FROM = 2, 8
_WHEEL = 26


class Banner(NamedTuple):
    title: str
    figure: str
    role: str
    """Its colour."""
    weight: float = 1
    """The points at stake, which it shows as chips."""
    note: str = ""
    wheel: tuple[float, float] | None = None
    """For a throw: the share of the wheel that wins, and where its pointer is."""
    has_chips: bool = True


def _figure(banner: Banner, canvas: Canvas) -> list[str]:
    text, room = banner.figure, canvas.width - 6
    if not text:
        return []
    is_huge = banner.weight >= HUGE_FROM and canvas.height >= 12
    if is_huge and set(text) <= set(_BLOCKS) and 8 * len(text) <= room:
        rows = zip(*(_BLOCKS[sign].split() for sign in text), strict=True)
        return [".".join(row).replace("#", "██").replace(".", "  ") for row in rows]
    if banner.weight >= _BIG and set(text) <= set(_SIGNS) and 3 * len(text) <= room:
        starts = [3 * _SIGNS.index(sign) for sign in text]
        return ["".join(row[start : start + 3] for start in starts) for row in _TALL]
    return [text]


def _chips(weight: float, width: int, most_rows: int) -> list[str]:
    each = max(1, width // 2)
    chips = min(int(weight), each * most_rows) if weight >= _BIG else 0
    return [" ".join("●" * min(each, chips - done)) for done in range(0, chips, each)]


def draw_banner(canvas: Canvas, banner: Banner, top: int = 0) -> None:
    """In the middle of the rows from `top` down, if it fits there."""
    ink, figure = Ink(banner.role, bold=True), _figure(banner, canvas)
    rows = [(row, ink) for row in figure]
    if banner.note:
        rows.append((banner.note, DIM))
    if banner.wheel:
        share, pointer = (round(part * (_WHEEL - 1)) for part in banner.wheel)
        rows.append(("▼".rjust(pointer + 1).ljust(_WHEEL), BOLD))
        rows.append((("█" * share).ljust(_WHEEL, "░"), ink))
    spare = min(3, canvas.height - len(rows) - 2) if banner.has_chips else 0
    rows += [(row, Ink(banner.role)) for row in _chips(banner.weight, canvas.width - 8, spare)]
    title = f" {banner.title} "
    inside = min(canvas.width - 2, max(cell_len(row) for row, _ in [*rows, (title, ink)]) + 4)
    height, middle = len(rows) + 2, canvas.width // 2
    y = max(0, min(top + (canvas.height - top - height) // 2, canvas.height - height))
    head, side, foot = ("╔═╗", "║", "╚═╝") if banner.weight >= HUGE_FROM else ("╭─╮", "│", "╰─╯")
    for offset, edge in enumerate([head, *[f"{side} {side}"] * len(rows), foot]):
        canvas.centre(middle, y + offset, edge[0] + edge[1] * inside + edge[2], ink)
    canvas.centre(middle, y, title, ink)
    for offset, (row, row_ink) in enumerate(rows, start=1):
        canvas.centre(middle, y + offset, row, row_ink)
