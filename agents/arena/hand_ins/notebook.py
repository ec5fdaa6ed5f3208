"""Gets a bot's code out of a Jupyter notebook."""

import json
import re
from pathlib import Path

from ....game.errors import InputError

_LARGEST = 50 * 2**20
_PART_OF_A_BOT = re.compile(r"def\s+(offer|take|game_over)\b")
_MAGIC = re.compile(r"^([ \t]*)(?=!\w|%%?[a-z])", re.MULTILINE)


def notebook_code(path: Path) -> bytes:
    """A notebook's code, up to the last cell that defines part of a bot. The rest try it out."""
    try:
        with path.open("rb") as file:
            cells = json.loads(file.read(_LARGEST))["cells"]
        sources = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except OSError as error:
        raise InputError(f"The notebook cannot be read: {error.strerror}.") from None
    except (ValueError, LookupError, TypeError, RecursionError):
        raise InputError("The notebook is damaged or huge. Export it as a .py file.") from None
    defining = [number for number, code in enumerate(sources) if _PART_OF_A_BOT.search(code)]
    code = "\n".join(sources[: max(defining, default=len(sources)) + 1])
    return _MAGIC.sub(r"\1pass  # ", code).encode(errors="replace")
