"""The shark, as the registry of bots knows it. Its thinking is in `mind.py`."""

from functools import cached_property
from typing import TYPE_CHECKING

from ....game.progress import Progress
from ....game.rules import Rules
from ...interface import Result, View
from ..base import BuiltIn

if TYPE_CHECKING:
    from .mind import Mind


class Shark(BuiltIn):
    """Learns how you double and take, and exploits it. With three or more, it plays `perfect`."""

    stateless = False
    learns = True

    @cached_property
    def mind(self) -> "Mind":
        from .mind import Mind  # SciPy is slow to import.

        return Mind()

    def prepare(self, rules: Rules, progress: Progress | None = None) -> None:
        self.mind.prepare(rules, progress)

    def new_series(self) -> None:
        self.mind.forget()

    def offer(self, view: View) -> float:
        return self.mind.odds(view.as_state())

    take = offer

    def end_game(self, result: Result) -> None:
        self.mind.learn(result)

    def noticed(self) -> list[str]:
        return self.mind.noticed()
