"""A tournament's progress in a file, so that it can be resumed. docs/arena.md gives the format."""

import hashlib
import json
import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from ...game.errors import InputError
from ...game.parse import decode, printable
from .plan import Plan
from .totals import Totals
from .workers.shipping import pack

FORMAT, VERSION = "redouble arena", 1


class Checkpoint:
    """Never writes over a file that holds anything but this same tournament."""

    def __init__(self, path: Path) -> None:
        self._path, self._name = path, printable(str(path))
        self._saved = self._read()
        self._plan: dict[str, Any] = {}

    def _read(self) -> dict[str, Any] | None:
        try:
            text = decode(self._path.read_bytes())
            saved = json.loads(text) if text.strip() else None
        except FileNotFoundError:
            return None
        except OSError as error:
            raise InputError(f"Cannot read {self._name}: {error.strerror}.") from None
        except (ValueError, RecursionError):
            raise self._not_ours() from None
        if not text.strip():
            return None
        if not isinstance(saved, dict) or saved.get("format") != FORMAT:
            raise self._not_ours()
        if saved.get("version") != VERSION:
            raise InputError(f"{self._name} is from a newer Redouble. Upgrade to resume it.")
        if not isinstance(saved.get("plan"), dict):
            raise self._not_ours()
        return saved

    def _not_ours(self) -> InputError:
        return InputError(
            f"{self._name} is not a saved tournament, or is damaged. Use another --out."
        )

    @property
    def seed(self) -> int | None:
        seed: int | None = self._saved["plan"].get("seed") if self._saved else None
        return seed

    def resume(self, plan: Plan) -> Totals:
        self._plan = _describe(plan)
        nothing = Totals.nothing(len(plan.entrants))
        if self._saved is None:
            self.save(nothing)
            return nothing
        changed = [
            key for key, value in self._plan.items() if self._saved["plan"].get(key) != value
        ]
        if changed:
            raise InputError(
                f"{self._name} holds a tournament that differs in: {', '.join(changed)}. "
                "Repeat its command to resume it, or use another --out."
            )
        try:
            return nothing.plus(Totals.from_json(self._saved["totals"]))
        except (KeyError, TypeError, ValueError, AttributeError):
            raise self._not_ours() from None

    def save(self, totals: Totals) -> None:
        saved = {"format": FORMAT, "version": VERSION, "plan": self._plan, "totals": asdict(totals)}
        draft = self._path.with_name(f".{self._path.name}.{os.getpid()}")
        try:
            with draft.open("w", encoding="utf-8") as file:
                json.dump(saved, file, default=np.ndarray.tolist)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self._path)
        except OSError as error:
            raise InputError(f"Cannot write {self._name}: {error.strerror}.") from None
        finally:
            if draft.exists():
                draft.unlink()


def _describe(plan: Plan) -> dict[str, Any]:
    files = [b"\0".join(pack(entrant).values()) for entrant in plan.entrants]
    return {
        "rules": plan.rules.options(),
        "bots": [entrant.name for entrant in plan.entrants],
        "files": [hashlib.sha256(contents).hexdigest() if contents else None for contents in files],
        "games": plan.games,
        "seed": plan.seed,
        "luck": plan.luck,
        "mistakes": plan.mistakes,
    }
