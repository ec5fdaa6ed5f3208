"""The first game, with a guide beside it."""

from ....agents.table.guided import GuidedTable
from ...text.cards import WELCOME, RulesCard, rules_card
from ...text.guide import guide
from ...text.keys import Key
from ...text.prompts import Saying
from .table import TableScreen

_NOT_YET = {"slide", "review", "finish", "speed", "pause"}


class GuidedScreen(TableScreen):
    LAST_KEYS = Key("question_mark", "Help"), Key("escape", "Skip the guide")
    table: GuidedTable

    def __init__(self) -> None:
        super().__init__(GuidedTable(), "Your first game")

    def heading(self) -> tuple[str, str]:
        return self._name_of_game, f"part {self.table.number} of 2"

    def cards(self) -> list[RulesCard]:
        self.store.settings.meet(WELCOME.topic)
        return [] if self.table.is_last else [WELCOME]

    def card(self) -> RulesCard | None:
        return None if self._unread else guide(self.table)

    def keep_grades(self) -> None:
        """A fixed walk belongs in nobody's history."""

    def allows(self, action: str) -> bool:
        return action not in _NOT_YET and super().allows(action)

    def saying(self) -> Saying:
        if self._unread:
            return Saying(WELCOME.title, WELCOME.text, (Key("enter", "Start"),))
        usual = super().saying()._replace(note="")
        if self.table.state.outcome:
            return usual._replace(keys=(Key("enter", "Done" if self.table.is_last else "Go on"),))
        return usual if self.table.prompt else usual._replace(keys=())

    def after_the_game(self) -> None:
        if not self.table.is_last:
            self.table.next_game()
            return
        for card in rules_card(self.table.rules):
            self.store.settings.meet(card.topic)
        self.action_back()
