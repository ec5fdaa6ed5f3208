"""A class on disk: a header, and then a line of JSON for each thing that happens in it."""

import json
from pathlib import Path

from ...game.errors import InputError
from ..protocol import Message

VERSION = 1


class Journal:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.problem = ""
        """Why the latest entries are not on disk. They are written with the next that can be."""
        self._unwritten: list[Message] = []
        self._length = 0

    def read(self) -> list[Message]:
        """The header and the entries. A last line that a crash cut short is left out."""
        whole = self.path.read_bytes().rpartition(b"\n")[0]
        self._length = len(whole) + 1
        try:
            entries = [json.loads(line) for line in whole.split(b"\n")]
            is_newer = entries[0]["version"] > VERSION
        except (ValueError, LookupError, TypeError):
            raise self.damaged() from None
        if is_newer:
            raise InputError(f"The class in {self.path} was saved by a later Redouble. Upgrade.")
        return entries

    def damaged(self) -> InputError:
        return InputError(f"The saved class {self.path} is damaged. Move it away, or add --new.")

    def add(self, entry: Message) -> None:
        """Once this returns with no `problem`, the entry outlives the program."""
        self._unwritten.append(entry)
        data = "".join(f"{json.dumps(each)}\n" for each in self._unwritten).encode()
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with self.path.open("ab") as file:
                file.truncate(self._length)
                file.write(data)
        except OSError as error:
            self.problem = f"Cannot save the class in {self.path}: {error.strerror}."
        else:
            self._unwritten, self._length, self.problem = [], self._length + len(data), ""
