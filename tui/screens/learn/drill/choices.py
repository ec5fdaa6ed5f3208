"""The list of drills."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from textual.content import Content

from .....agents.background import in_thread
from .....agents.coach.drill import USUAL_RULES, most_due
from .....agents.table.presets import PRESETS
from .....game.rules import Rules
from .....game.state import new_game
from ....draw.scene import Scene
from ....text.numbers import count
from ....text.sentences import describe, title
from ...base.listing import ListScreen
from ...base.page import Page
from . import level


class DrillChoice(NamedTuple):
    name: str
    about: str
    rules: Rules
    is_due: bool = False


def drill_name(rules: Rules) -> str:
    return "Classic cube" if rules == USUAL_RULES else title(rules)


class DrillList(ListScreen):
    ABOUT = "Each drill is a set of ten quick questions, and each answer is explained at once."

    def __init__(self, start: Callable[[DrillChoice], Page]) -> None:
        super().__init__()
        self._start = start
        self._choices: list[DrillChoice] = []

    def heading(self) -> tuple[str, str]:
        return "Drills", "ten questions each"

    def items(self) -> Sequence[Content]:
        self._choices = []
        if due := self.store.study.due():
            about = f"{count(len(due), 'question')} to try again."
            self._choices.append(DrillChoice("Past mistakes", about, most_due(due), is_due=True))
        usual = "When to double, and when to take. Start here."
        self._choices.append(DrillChoice(drill_name(USUAL_RULES), usual, USUAL_RULES))
        # The classic game is drilled on a finer line, and a mystery cube has no rules of its own.
        presets = (preset for preset in PRESETS.values() if preset.options)
        self._choices += (DrillChoice(each.title, each.about, each.rules) for each in presets)
        if self.has_class("-wide"):
            gap = "\n" if self.has_class("-tall") else ""
            return [Content(choice.name + gap) for choice in self._choices]
        return [Content.styled(f"{c.name:<18}", "bold") + c.about for c in self._choices]

    def about(self, index: int) -> str:
        choice = self._choices[index]
        if choice.rules.kind.is_real and not choice.is_due:
            return (
                f"Positions that follow your level. {level.about(self.store.settings.drill_level)}"
            )
        return f"{choice.about} {describe(choice.rules)}"

    async def picture(self, index: int) -> Scene:
        rules = self._choices[index].rules
        state = await in_thread(lambda: new_game(rules))
        return Scene.still(state)

    def open(self, index: int) -> None:
        self.app.switch_screen(self._start(self._choices[index]))
