"""The best play against the bots that are really at the table, where their habits are known."""

import random
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from ...game.record import Player
from ...game.rules import Rules
from ...game.state import State, advance
from ..bots import built_in
from ..bots.rivals import Habitual
from ..entrant import Entrant
from ..evaluation import Evaluator, evaluator_for, severity
from ..interface import View


def gain_over_book(state: State, players: Sequence[Player], said_yes: bool) -> float:
    """What this choice earns beyond the other against these very rivals, per unit of stake.

    It is 0 unless every rival is a built-in bot with no memory.
    """
    rivals = tuple((seat, each) for seat, each in enumerate(players) if seat != state.decider)
    if not all(each.is_bot and Entrant.names_built_in(each.name) for _, each in rivals):
        return 0
    if state.rules.kind.is_real:
        is_double = said_yes and state.doubler is None
        return _gain_from_the_reply(state, players[1 - state.decider]) if is_double else 0
    rules = replace(state.rules, fog=False)
    response = _response(rules, tuple((seat, each.name) for seat, each in rivals))
    return 0 if response is None else response.verdict(state).loss(not said_yes)


def would_take(state: State, player: Player) -> bool | None:
    """A bot's reply to a double here, with two players. None unless it is a rival with a habit."""
    if not (player.is_bot and Entrant.names_built_in(player.name)):
        return None
    rival, (doubled, _) = built_in(player.name), advance(state, state.decision(True))
    if not isinstance(rival, Habitual) or doubled.doubler is None:
        return None
    return rival.take(View.of(doubled, (), random.Random(0)))


def _gain_from_the_reply(state: State, rival: Player) -> float:
    """Where nothing can be solved: what a double earns from a rival's habit of replying."""
    if (takes := would_take(state, rival)) is None:
        return 0
    verdict = evaluator_for(state.rules).verdict(state)
    gain = (verdict.all_take if takes else verdict.all_fold) - verdict.no
    return gain if severity(gain) else 0


@lru_cache(maxsize=2)
def _response(rules: Rules, rivals: tuple[tuple[int, str], ...]) -> Evaluator | None:
    from ...game.solver import respond  # SciPy is slow to import.
    from ..evaluation.exact import ExactEvaluator
    from ..simulate.tabulate import tabulate

    bots = {name: built_in(name) for _, name in rivals}
    if not all(bot.stateless for bot in bots.values()):
        return None
    for bot in bots.values():
        bot.prepare(rules)
    strategies = {name: tabulate(bot, rules) for name, bot in bots.items()}
    return ExactEvaluator(respond(rules, {seat: strategies[name] for seat, name in rivals}))
