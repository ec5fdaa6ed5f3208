"""One class: who is in it, where the lesson has got to, and every answer."""

import re
import time
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Self

from ...game.dice import fresh_seed
from ...game.errors import InputError
from ..net.host import guest_name
from ..net.invitation import fresh_code
from ..protocol import Message
from .journal import VERSION, Journal
from .league import Thresholds
from .lesson import ASKING, REVEALING, Activity, LessonStep, steps_of

MOST_STUDENTS = 500
RESUME_HOURS = 12
_CODE_LENGTH = 6
"""Short enough to type from across a room: 30 bits, behind the server's limit on guessing."""


@dataclass
class Student:
    name: str
    answers: dict[int, list[int]] = field(default_factory=dict)
    """By activity."""


class Classroom:
    """Every change is an entry in the journal, so reading that again restores the class."""

    def __init__(self, journal: Journal, header: Message) -> None:
        self.journal = journal
        self.code: str = header["code"]
        self.seed: int = header["seed"]
        self.lesson = [Activity(**each) for each in header["lesson"]]
        self.steps = steps_of(self.lesson)
        self.students: dict[str, Student] = {}
        """By key, in the order in which they came."""
        self.removed: dict[str, Student] = {}
        self.at = 0
        """An index into the steps."""
        self.command: Message = header["command"]
        """The teacher's options. The same ones resume this class."""
        self.settings: Message = {}
        """What has been settled since, such as the port."""
        self.on_change: Callable[[Message], None] = lambda entry: None
        self.changes = 0
        self.revealed: set[int] = set()
        """The guesses and votes whose right answer the class has been shown."""
        self._banned: set[str] = set()

    @classmethod
    def begin(cls, folder: Path, lesson: list[Activity], command: Message) -> Self:
        code = fresh_code(_CODE_LENGTH)
        journal = Journal(folder / f"{datetime.now():%Y-%m-%d-%H%M%S}-{code}.jsonl")
        header = {
            "version": VERSION,
            "command": command,
            "code": code,
            "seed": fresh_seed(),
            "lesson": [activity._asdict() for activity in lesson],
        }
        journal.add(header)
        return cls(journal, header)

    @classmethod
    def resume(cls, journal: Journal) -> Self:
        header, *entries = journal.read()
        try:
            classroom = cls(journal, header)
            for entry in entries:
                classroom._apply(entry)
        except (LookupError, TypeError, ValueError):
            raise journal.damaged() from None
        return classroom

    @classmethod
    def unfinished(cls, folder: Path, command: Message) -> Self | None:
        """The latest class that this command began, if it is recent and was not finished."""
        since = time.time() - 3600 * RESUME_HOURS
        recent = (path for path in folder.glob("*.jsonl") if path.stat().st_mtime > since)
        for path in sorted(recent, reverse=True):
            if (classroom := cls.resume(Journal(path))).command == command:
                return None if classroom.settings.get("is_finished") else classroom
        return None

    def _record(self, kind: str, **details: object) -> None:
        entry: Message = {"type": kind, **details}
        self.journal.add(entry)
        self._apply(entry)
        self.changes += 1
        self.on_change(entry)

    def _apply(self, entry: Message) -> None:
        match entry["type"]:
            case "settings":
                self.settings |= entry["settings"]
            case "join":
                earlier = self.removed.pop(entry["key"], Student(""))
                self.students[entry["key"]] = Student(entry["name"], earlier.answers)
            case "remove":
                student = self.removed[entry["key"]] = self.students.pop(entry["key"])
                self._banned |= {_look(student.name), _look(re.sub(r" \(\d+\)$", "", student.name))}
            case "answer":
                if not self.lesson[entry["activity"]].allows(entry["values"]):
                    raise ValueError(entry)
                self.students[entry["key"]].answers[entry["activity"]] = entry["values"]
            case "step":
                self.at = range(len(self.steps))[entry["to"]]
                passed = self.steps[: self.at + 1]
                self.revealed |= {step.activity for step in passed if step.phase in REVEALING}

    def remember(self, **settings: object) -> None:
        self._record("settings", settings=settings)

    def join(self, key: str, typed: str) -> None:
        """A name that is taken gets a number."""
        name = guest_name(" ".join(typed.split()))
        if not _look(name):
            raise InputError("A name needs a letter that can be seen.")
        if _look(name) in self._banned:
            raise InputError("The teacher has removed that name. Choose another.")
        if len(self.students) >= MOST_STUDENTS:
            raise InputError(f"The class is full: it takes {MOST_STUDENTS} students.")
        taken = {_look(student.name) for student in self.students.values()}
        numbered = (f"{name} ({number})" if number > 1 else name for number in count(1))
        self._record("join", key=key, name=next(n for n in numbered if _look(n) not in taken))

    def remove(self, key: str) -> None:
        """Remove a student, who may come back under another name and keep their answers."""
        self._record("remove", key=key)

    @property
    def step(self) -> LessonStep:
        return self.steps[self.at]

    @property
    def activity(self) -> Activity:
        return self.lesson[self.step.activity]

    def move(self, by: int) -> None:
        if 0 <= self.at + by < len(self.steps):
            self._record("step", to=self.at + by)

    @property
    def is_asking(self) -> bool:
        """Going back opens a question again, unless its answer is out."""
        return self.step.phase in ASKING and self.step.activity not in self.revealed

    def answer(self, key: str, activity: int, values: list[int]) -> None:
        """Keep a student's latest answer. One that is late, or not on offer, is ignored."""
        if not self.is_asking or activity != self.step.activity:
            return
        if self.activity.allows(values) and values != self.students[key].answers.get(activity):
            self._record("answer", key=key, activity=activity, values=values)

    def tally(self, activity: int) -> Counter[int]:
        """How many gave each answer to a guess or a vote."""
        given = (student.answers.get(activity) for student in self.students.values())
        return Counter(values[0] for values in given if values)

    def of_kind(self, kind: str) -> list[int]:
        return [index for index, activity in enumerate(self.lesson) if activity.kind == kind]

    def bot(self, student: Student, activity: int) -> Thresholds | None:
        """The latest thresholds that they had set by then."""
        rounds = [index for index in self.of_kind("bots") if index <= activity]
        given = [student.answers[index] for index in rounds if index in student.answers]
        return Thresholds(*given[-1]) if given else None

    def bots(self, activity: int) -> dict[str, Thresholds]:
        found = {key: self.bot(student, activity) for key, student in self.students.items()}
        return {key: bot for key, bot in found.items() if bot}


def _look(name: str) -> str:
    """Names that would be taken for each other on the projector have the same look."""
    plain = unicodedata.normalize("NFKC", name).casefold()
    return "".join(char for char in plain if unicodedata.category(char) not in ("Cf", "Zs"))
