"""Choosing a tournament."""

import shlex
from collections.abc import Sequence

from textual.screen import Screen

from ....agents.arena.entries import is_download, refusal
from ....agents.arena.plan import DEFAULT_DOUBLES, Plan
from ....agents.background import in_thread
from ....agents.platforms import expand_wildcards
from ....game import parse
from ....game.boards import BOARDS
from ....game.errors import InputError
from ....game.rules import Rules
from ...text import sentences
from ...text.numbers import count
from ...widgets.fields import Field
from ..base.form import Answers, FormScreen
from ..base.rule_fields import BOT_HELP, rule_applies, rule_fields, rule_options
from .standings import ArenaScreen

_SIGHT_HELP = "Bots are given the engine's chances, or must judge the checkers for themselves."


class ArenaForm(FormScreen):
    TITLE_TEXT = "Arena"

    def fields(self) -> Sequence[Field]:
        return [
            Field(
                "bots",
                "Bots",
                f"Names, a folder, a zip or a poll's CSV, with spaces between. {BOT_HELP}",
                "theory strong bold",
            ),
            Field("games", "Games", "At each table. You can stop at any time.", "100k"),
            Field("seed", "Seed", "The same seed gives the same games.", placeholder="fresh"),
            *rule_fields(str(DEFAULT_DOUBLES)),
            Field("sight", "Bots see", _SIGHT_HELP, choices=["chances", "only checkers"]),
        ]

    def applies(self, key: str, answers: Answers) -> bool:
        if BOARDS[answers["board"]].is_real:
            return key in ("bots", "games", "seed", "board", "doubles", "sight")
        return key != "sight" and rule_applies(key, answers)

    def _bots(self, answers: Answers) -> list[str]:
        try:
            return expand_wildcards(shlex.split(answers["bots"].replace("\\", "\\\\")))
        except ValueError as error:
            raise InputError(f"Cannot read the bots: {error}.") from None

    def _plan(self, answers: Answers) -> Plan:
        games = parse.whole(answers["games"], "The number of games") if answers["games"] else None
        seed = parse.whole(answers["seed"], "The seed") if answers["seed"] else None
        is_blind = answers.get("sight") == "only checkers"
        plan = Plan.of(self._bots(answers), self.rules(answers), games, seed, blind=is_blind)
        if problems := [each for each in plan.skipped if each.stops_the_run]:
            raise refusal(problems, can_skip=False)
        return plan

    def rules(self, answers: Answers) -> Rules:
        return Rules.parse(rule_options(answers))

    def meaning(self, answers: Answers) -> str:
        if any(map(is_download, self._bots(answers))):  # Too slow to read at every key.
            rules = sentences.describe(self.rules(answers))
            return f"The hand-ins are read when you start.\n\n{rules}"
        plan = self._plan(answers)
        total = plan.walks * len(plan.seatings)
        games = f"{total:,} matches" if plan.rules.match else count(total, "game")
        return f"{len(plan.entrants)} bots play {games} in all.\n\n{sentences.describe(plan.rules)}"

    async def open(self, answers: Answers) -> Screen[None]:
        plan = await in_thread(lambda: self._plan(answers))
        await in_thread(plan.rules.build_board)
        return ArenaScreen(plan)
