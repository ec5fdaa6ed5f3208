"""The form for a game of one's own design."""

from collections.abc import Sequence

from textual.screen import Screen

from ....agents.background import in_thread
from ....agents.bots import BOTS
from ....agents.table.setup import Setup
from ....game.rules import SEATS, Rules
from ...tables.local import local_table
from ...text import sentences
from ...widgets.fields import Field
from ..base.form import Answers, FormScreen
from ..base.rule_fields import BOT_HELP, rule_applies, rule_fields, rule_options
from .challenge import table_screen


class CustomGameForm(FormScreen):
    TITLE_TEXT = "Custom game"
    IS_HOSTING = False

    def second_player(self) -> str:
        return "guest" if self.IS_HOSTING else self.store.settings["opponent"]

    def fields(self) -> Sequence[Field]:
        kinds, who = ["you", "human:", *BOTS], "you; human:Ada, a friend at this keyboard; "
        if self.IS_HOSTING:
            kinds.insert(2, "guest")
            who += "guest, one elsewhere; "
        other = self.second_player()
        seats = [
            Field(
                seat,
                f"Player {seat}",
                f"{who}or a{BOT_HELP[1:]}",
                other if i else "you",
                suggestions=kinds,
            )
            for i, seat in enumerate(SEATS)
        ]
        fog = Field(
            "fog", "Fog", "People see only an estimate of the chances.", choices=["off", "on"]
        )
        return [*rule_fields(), fog, *seats]

    def applies(self, key: str, answers: Answers) -> bool:
        return rule_applies(key, answers)

    def setup(self, answers: Answers) -> Setup:
        players = [answers[seat] for seat in SEATS if answers.get(seat)]
        return Setup.parse(players, rule_options(answers), hosting=self.IS_HOSTING)

    def rules(self, answers: Answers) -> Rules:
        return self.setup(answers).rules

    def meaning(self, answers: Answers) -> str:
        return sentences.describe(self.rules(answers))

    async def open(self, answers: Answers) -> Screen[None]:
        setup = self.setup(answers)
        store = self.store
        return table_screen(await in_thread(lambda: local_table(setup, store)))


class HotSeatForm(CustomGameForm):
    TITLE_TEXT = "At this keyboard"

    def second_player(self) -> str:
        return "human:Friend"
