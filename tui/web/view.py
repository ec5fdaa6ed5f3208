"""All that the page can show and ask. page.js puts each part in its place."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ...agents.protocol import Message
from ...game.engine import State
from ...game.rules import SEATS
from ..text import sentences
from ..text.numbers import amount
from ..text.questions import answer_keys, question


@dataclass
class PageView:
    title: str
    heading: str
    lines: Sequence[str] = ()
    terms: Sequence[Sequence[str]] = ()
    """Rows of a label and its text."""
    tone: str = ""
    """The colour of the box around these: accent, good or bad."""
    status: str = ""
    players: Sequence[Message] = ()
    picture: Message | None = None
    cube: Message | None = None
    asks_name: bool = False
    problem: str = ""
    ask: Message | None = None
    """An `id`, `choices` or `sliders`, and the values that have been `given` so far, if any."""
    receipt: str = ""
    seconds: float | None = None
    cards_title: str = ""
    cards: Sequence[Message] = field(default_factory=list)

    def put_question(self, state: State, names: sentences.Names) -> None:
        """The terminal's words, whose rows are laid out with spaces."""
        self.heading, text = question(state, names)
        rows = [re.split(r"(?<=^If .{10}) +", line) for line in text.splitlines() if line]
        self.lines = [row[0] for row in rows if len(row) == 1]
        self.terms = [[row[0].strip(), row[1]] for row in rows if len(row) == 2]
        self.tone = "accent"


def asking_name(title: str, heading: str, about: str, problem: str) -> PageView:
    return PageView(title, heading, [about], asks_name=True, problem=problem)


def choices(state: State) -> list[Message]:
    """The yes and the no, each with a key that presses it."""
    labels = zip((1, 0), (key.label for key in answer_keys(state)), strict=True)
    return [{"label": label, "value": value, "key": label[0].lower()} for value, label in labels]


def cube(state: State, names: sentences.Names) -> Message:
    holder = f"The stake. {sentences.cube_holder(state, names)}."
    return {"stake": amount(state.stake), "holder": holder}


def player(seat: int, name: str, detail: str, score: str = "") -> Message:
    return {"seat": SEATS[seat], "name": name, "detail": detail, "score": score}


def card(title: str, lines: Sequence[str], tone: str = "") -> Message:
    return {"title": title, "lines": [line for line in lines if line], "tone": tone}
