"""The `--plot` option. Matplotlib is loaded only when a picture is drawn."""

import warnings
from pathlib import Path
from typing import TYPE_CHECKING

from ...agents.extras import require
from ...game.errors import InputError
from .output import complain, output_path, writing

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FORMATS = (".png", ".svg", ".pdf")


def plot_path(typed: str | None) -> Path | None:
    if typed is None:
        return None
    require("plot", "--plot")
    if Path(typed).suffix.lower() not in _FORMATS:
        raise InputError(f"--plot takes a file name that ends in {', '.join(_FORMATS)}.")
    return output_path(typed)


def saving(figure: "Figure", path: Path) -> None:
    with writing(path), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        figure.savefig(path, dpi=110)
    if any("Glyph" in str(each.message) for each in caught):
        complain("The picture's font lacks some of the letters in it.")
