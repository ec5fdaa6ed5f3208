"""The work that a worker process does for a tournament."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ....game.errors import InputError
from ....game.rules import Rules
from ....game.solver import solve
from ....game.solver.lineups import evaluate_lineups
from ....game.solver.solution import Payoffs, evaluate, evaluate_match, exploitability
from ...bots.ladder import Perfect
from ...bots.paper import Threshold
from ...external.process import CannotStart
from ...simulate.real_walk import engine_version
from ...simulate.tabulate import Playbook, every_game, live_layers
from ..plan import Plan, Seating
from ..totals import Totals
from .batch import Batch
from .caches import WorkerCache
from .loaded_bots import LoadedBots
from .promise import is_quick_to_ask
from .real_batch import RealBatch


class Profile(NamedTuple):
    is_tabulated: bool
    is_pure: bool = False
    exploitability: float | None = None
    shortfall: float | None = None
    """For a bot that leans on the solver: how far that is from an equilibrium, if it is not one."""
    broken_promise: str | None = None
    """Why a bot that says it is stateless could not be tabulated."""
    learns: bool = False
    problem: str | None = None
    """Why it cannot start."""
    prints: str = ""
    """What a tabulated bot printed. It is not called again."""
    has_answered_none: bool = False
    apparent_exploitability: float | None = None
    """For a bot that acts as if it were stateless, without saying so."""
    engine_imported: str | None = None


class Tasks:
    def __init__(self, plan: Plan, bots: LoadedBots) -> None:
        self._plan, self._bots, self._cache = plan, bots, WorkerCache(plan, bots)
        self._is_warm = False

    def _playbooks(self, seating: Sequence[int]) -> list[Playbook]:
        return [found for index in seating if (found := self._bots.playbook(index))]

    def examine(self, index: int) -> Profile:
        rules, entrant = self._plan.rules, self._plan.entrants[index]
        try:
            if (book := self._bots.playbook(index, check=not entrant.is_built_in)) is None:
                return self._called_bots_profile(index)
        except CannotStart as error:
            return Profile(False, problem=str(CannotStart(self._plan.labels[index], error.reason)))
        policies = {book(rules)(layer) for layer in live_layers(rules)}
        is_pure = all(o.dtype == bool for p in policies for o in (p.offers, *p.takes.values()))
        shortfall = None
        if entrant.is_built_in and isinstance(entrant.open(), Perfect):
            shortfall = None if solve(rules).is_perfect else solve(rules).shortfall
        prints = self._bots.prints.kept.get(index, "")
        profile = Profile(True, is_pure, _exploitability(rules, book), shortfall, prints=prints)
        return profile._replace(has_answered_none=index in self._bots.answer_none)

    def _called_bots_profile(self, index: int) -> Profile:
        rules, bots = self._plan.rules, self._bots
        broken, learns = bots.broken_promises.get(index), index in bots.learners
        profile = Profile(False, broken_promise=broken, learns=learns)
        may_pass = self._plan.entrants[index].code and not (broken or learns)
        if may_pass and is_quick_to_ask(rules) and (book := bots.likely_playbook(index)):
            return profile._replace(apparent_exploitability=_exploitability(rules, book))
        return profile

    def exact(self, seatings: Sequence[Seating]) -> list[Payoffs]:
        rules = self._plan.rules
        if rules.match:
            return [_evaluate(rules, self._playbooks(seating)) for seating in seatings]
        parts = evaluate_lineups(rules, self._cache.strategies, seatings)
        return [payoffs for part in parts for payoffs in part.payoffs]

    def threshold_row(self, offer: Fraction, takes: Sequence[Fraction]) -> list[float]:
        """What each threshold bot wins against copies of the first entrant, over all its seats."""
        rules, (rival,) = self._plan.rules, self._playbooks([0])
        seats, row = range(rules.players), []
        for take in takes:
            mine = Playbook(Threshold(offer, take), rules)
            tables = ((me, [mine if seat == me else rival for seat in seats]) for me in seats)
            row.append(sum(_evaluate(rules, each).by_seat[me] for me, each in tables) / len(seats))
        return row

    def play(self, walks: range, disqualified: frozenset[int], learners: frozenset[int]) -> Totals:
        """Play every seating on these walks."""
        plan, bots = self._plan, self._bots
        stateful = {bot for bot in range(len(plan.bots)) if not bots.playbook(bot)}
        self._warm_up(is_sampled=bool(stateful))
        kind = RealBatch if plan.rules.kind.is_real else Batch
        batch = partial(kind, plan, bots, self._cache, stateful - disqualified, learners, walks)
        return replace(bots.settled(lambda: batch().play()), prints=bots.prints.kept)

    def _warm_up(self, *, is_sampled: bool) -> None:
        """Solve before any bot runs, or solving would be mistaken for a bot that hangs."""
        plan, cache = self._plan, self._cache
        is_audited = plan.luck or plan.mistakes
        if plan.rules.kind.is_real:
            if (own := engine_version()) != plan.engine:
                raise InputError(
                    f"A worker has {own}, and this machine {plan.engine}, which may move the "
                    "checkers differently. Install the same one on every machine."
                )
            return
        if self._is_warm or not (is_sampled or is_audited):
            return
        for game in map(cache.for_game, every_game(plan.rules)):
            if is_audited:
                game.audit  # noqa: B018
            if is_sampled and not cache.baselines:
                game.perfect_play  # noqa: B018
        self._is_warm = True


def _evaluate(rules: Rules, books: Sequence[Playbook]) -> Payoffs:
    if rules.match:
        return evaluate_match(rules, dict(enumerate(books)))
    return evaluate(rules, [book(rules) for book in books])


def _exploitability(rules: Rules, book: Playbook) -> float:
    if rules.match:
        return sum(evaluate_match(rules, {1 - me: book}).by_seat[me] for me in range(2)) / 2
    return exploitability(rules, book(rules))
