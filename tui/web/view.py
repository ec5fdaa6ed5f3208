"""All that the page can show and ask. page.js puts each part in its place."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ...agents.protocol import Message
from ...game.rules import SEATS, Rules
from ...game.state import State
from ..text import sentences
from ..text.cards import rules_card
from ..text.numbers import amount
from ..text.questions import answer_keys, question_parts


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
        self.heading, self.lines, self.terms = question_parts(state, names)
        self.tone = "accent"

    def put_rules(self, rules: Rules) -> None:
        self.cards_title = "How to play"
        self.cards = [card(each.title, each.text.split("\n")) for each in rules_card(rules)]


def asking_name(title: str, heading: str, about: str, problem: str) -> PageView:
    return PageView(title, heading, [about], asks_name=True, problem=problem)


def choices(state: State) -> list[Message]:
    """The yes and the no, each with a key that presses it."""
    labels = zip((1, 0), (key.label for key in answer_keys(state)), strict=True)
    return [{"label": label, "value": value, "key": label[0].lower()} for value, label in labels]


def slider(label: str, percents: range, start: int) -> Message:
    ends = {"least": percents[0], "most": percents[-1]}
    return ends | {"label": label, "step": percents.step, "start": start}


def cube(state: State, names: sentences.Names) -> Message:
    about = sentences.cube_holder(state, names)
    if state.doubler is not None:
        about = f"A take makes it {amount(state.stake * state.rules.cube.y)}"
    return {"stake": amount(state.stake), "holder": f"The stake. {about}."}


def player(seat: int, name: str, detail: str, score: str = "") -> Message:
    return {"seat": SEATS[seat], "name": name, "detail": detail, "score": score}


def card(title: str, lines: Sequence[str], tone: str = "") -> Message:
    return {"title": title, "lines": [line for line in lines if line], "tone": tone}
