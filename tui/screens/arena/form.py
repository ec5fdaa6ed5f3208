"""Choosing a tournament."""

import shlex
from collections.abc import Sequence

from textual.screen import Screen

from ....agents.arena.entries import refusal
from ....agents.arena.plan import DEFAULT_DOUBLES, Plan
from ....agents.background import in_thread
from ....agents.platforms import expand_wildcards
from ....game import parse
from ....game.errors import InputError
from ....game.rules import Rules
from ...text import sentences
from ...text.numbers import count
from ...widgets.fields import Field
from ..base.form import Answers, FormScreen
from ..base.rule_fields import BOT_HELP, rule_applies, rule_fields, rule_options
from .standings import ArenaScreen


class ArenaForm(FormScreen):
    TITLE_TEXT = "Arena"

    def fields(self) -> Sequence[Field]:
        return [
            Field(
                "bots",
                "Bots",
                f"Names or a folder, with spaces between. {BOT_HELP}",
                "theory strong bold",
            ),
            Field("games", "Games", "At each table. You can stop at any time.", "100k"),
            Field("seed", "Seed", "The same seed gives the same games.", placeholder="fresh"),
            *rule_fields(str(DEFAULT_DOUBLES)),
        ]

    def applies(self, key: str, answers: Answers) -> bool:
        return rule_applies(key, answers)

    def _plan(self, answers: Answers) -> Plan:
        try:
            bots = shlex.split(answers["bots"].replace("\\", "\\\\"))
        except ValueError as error:
            raise InputError(f"Cannot read the bots: {error}.") from None
        games = parse.whole(answers["games"], "The number of games") if answers["games"] else None
        seed = parse.whole(answers["seed"], "The seed") if answers["seed"] else None
        plan = Plan.of(expand_wildcards(bots), self.rules(answers), games, seed)
        if problems := [each for each in plan.skipped if each.stops_the_run]:
            raise refusal(problems, can_skip=False)
        return plan

    def rules(self, answers: Answers) -> Rules:
        return Rules.parse(rule_options(answers))

    def meaning(self, answers: Answers) -> str:
        plan = self._plan(answers)
        total = plan.walks * len(plan.seatings)
        games = f"{total:,} matches" if plan.rules.match else count(total, "game")
        return f"{len(plan.entrants)} bots play {games} in all.\n\n{sentences.describe(plan.rules)}"

    async def open(self, answers: Answers) -> Screen[None]:
        plan = self._plan(answers)
        await in_thread(plan.rules.build_board)
        return ArenaScreen(plan)
