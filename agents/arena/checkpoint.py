"""A tournament's progress in a file, so that it can be resumed. docs/arena.md gives the format."""

import contextlib
import hashlib
import json
import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from ...game.errors import InputError
from ...game.parse import decode, printable
from ..entrant import Entrant
from ..platforms import replace_file
from .groups import GROUPS
from .plan import DEFAULT_SERIES, Plan
from .totals import Totals
from .workers.shipping import belongings, read, sources

FORMAT, VERSION = "redouble arena", 1


class Checkpoint:
    """The file of one tournament. A file that holds anything else is never written over."""

    def __init__(self, path: Path) -> None:
        self._path, self._name = path, printable(str(path))
        self._saved = self._read()
        self._plan: dict[str, Any] = {}
        self.notes: list[str] = []
        """What to know about the games that the file already held."""

    def _read(self) -> dict[str, Any] | None:
        try:
            text = decode(self._path.read_bytes())
            if not text.strip():
                return None
            saved = json.loads(text)
        except FileNotFoundError:
            return None
        except OSError as error:
            raise InputError(f"Cannot read {self._name}: {error.strerror}.") from None
        except (ValueError, RecursionError):
            raise self._not_ours() from None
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
        before = {"series": DEFAULT_SERIES, "data": self._plan["data"]} | self._saved["plan"]
        changed = [k for k, value in self._plan.items() if before.get(k) != value and k != "data"]
        if changed:
            raise InputError(
                f"{self._name} holds a tournament that differs in: {', '.join(changed)}. "
                "Repeat its command to resume it, or use another --out."
            )
        try:
            totals = nothing.plus(Totals.from_json(self._saved["totals"]))
            _check_shapes(plan, totals)
            self._note_changes(plan, before["data"])
        except (LookupError, TypeError, ValueError, AttributeError):
            raise self._not_ours() from None
        if totals.walks == plan.walks > 0:
            self.notes.append(f"No game was played: these are the results saved in {self._name}.")
        return totals

    def _note_changes(self, plan: Plan, before: list[dict[str, str]]) -> None:
        """Warn of changed data files. It is no error, since one may be the bot's own log."""
        for label, old, new in zip(plan.labels, before, self._plan["data"], strict=True):
            if changed := [name for name, digest in old.items() if new.get(name) != digest]:
                self.notes.append(
                    f"{label} uses {', '.join(changed)}, which changed after the saved games "
                    "began. To play them afresh, use another --out."
                )
        self._plan["data"] = before

    def save(self, totals: Totals) -> None:
        saved = {"format": FORMAT, "version": VERSION, "plan": self._plan, "totals": asdict(totals)}
        draft = self._path.with_name(f".{self._path.name}.{os.getpid()}")
        try:
            with draft.open("w", encoding="utf-8") as file:
                json.dump(saved, file, default=np.ndarray.tolist)
                file.flush()
                os.fsync(file.fileno())
            replace_file(draft, self._path)
        except OSError as error:
            raise InputError(f"Cannot write {self._name}: {error.strerror}.") from None
        finally:
            with contextlib.suppress(OSError):
                draft.unlink()


def _describe(plan: Plan) -> dict[str, Any]:
    files = [b"\0".join(map(read, sources(entrant).values())) for entrant in plan.entrants]
    return {
        "rules": plan.rules.options(),
        "bots": [entrant.name for entrant in plan.entrants],
        "files": [hashlib.sha256(contents).hexdigest() if contents else None for contents in files],
        "games": plan.games,
        "seed": plan.seed,
        "luck": plan.luck,
        "mistakes": plan.mistakes,
        "series": plan.series,
        "against": list(plan.against) if len(plan.against) > 1 else min(plan.against, default=None),
        "blind": plan.blind or None,
        "engine": plan.engine,
        "data": list(map(_data, plan.entrants)),
    }


def _data(entrant: Entrant) -> dict[str, str]:
    """A hash of each file that the bot seems to use, beside its sources."""
    own, digests = sources(entrant), {}
    for name, path in belongings(entrant).items():
        if name not in own:
            with contextlib.suppress(OSError), path.open("rb") as file:
                digests[name] = hashlib.file_digest(file, "sha256").hexdigest()
    return digests


def _check_shapes(plan: Plan, totals: Totals) -> None:
    rows = [(len(set(plan.every_table[index])), sums) for index, sums in totals.tables.items()]
    rows += [(len(plan.entrants), sums) for sums in totals.series.values()]
    if any(sums.shape != (bots + 1, GROUPS) or not sums[-1].any() for bots, sums in rows):
        raise ValueError
