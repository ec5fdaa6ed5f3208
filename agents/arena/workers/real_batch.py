"""A batch of real backgammon, where no table is exact and the engine prices each decision."""

import gc
import random
from functools import partial

import numpy as np

from ....game.boards.backgammon import checkers_of
from ....game.position_id import write_xgid
from ....game.solver.policy import Floats
from ...bots.by_rules import ByRules
from ...coach.backgammon.kinds import kind_of
from ...interface import Agent, View, ask
from ...simulate.graph import Graph, Node
from ...simulate.one_by_one import Contestant
from ...simulate.real_walk import Error, RealWalk, WalkEvaluator
from ..plan import Seating
from ..totals import Totals
from .batch import Batch, GamePath

_UNUSED = random.Random(0)


class RealBatch(Batch):
    def play(self) -> Totals:
        plan = self._plan
        gc.collect()  # The last batch's graphs are large, and full of cycles.
        self._evaluator = WalkEvaluator(plan.rules)
        walk = partial(RealWalk, self._evaluator, plan.seed, is_blind=plan.blind)
        self._real = {number: walk(number) for number in self._walks}
        self._known: dict[int, dict[Node, float]] = {}
        self._described: dict[int, tuple[str, str]] = {}
        return super().play()

    def _contestant(self, bot: int, agent: Agent | None) -> Contestant:
        """Our own stateless bots are asked each question once, whoever their rival is."""
        if agent is None or not self._plan.bots[bot].is_built_in:
            return Contestant(agent=agent)
        if hasattr(agent, "evaluators"):  # It would otherwise ask the engine afresh, at 3-ply.
            agent.evaluators = ByRules(lambda *_: self._evaluator)
        if not agent.stateless:
            return Contestant(agent=agent)
        return Contestant(decide=partial(_odds, agent), odds=self._known.setdefault(bot, {}))

    def _graph(self, number: int) -> Graph:
        return self._real[number]

    def _play_trials(self, indexes: list[int]) -> None:
        """On every walk: what a bot loses to the engine is the figure that most people want."""
        for index in indexes:
            if all(self._field[bot].can_answer for bot in self._plan.every_table[index]):
                self._play_table(index, self._walks, is_trial=True)

    def _play_extras(self, indexes: list[int]) -> None:
        """None: new walks are too dear here."""

    def _errors(self, games: list[GamePath]) -> list[Error]:
        ((walk, path),) = games
        return list(filter(None, map(walk.errors.get, path)))

    def _without_luck(self, seating: Seating, walks: list[list[GamePath]]) -> Floats:
        """The rival's errors less one's own. The start's worth cancels over the seat orders."""
        by_a = [
            sum(
                error.points if error.verdict.seat else -error.points
                for error in self._errors(each)
            )
            for each in walks
        ]
        return np.outer(by_a, (1, -1))

    def _audit(self, seating: Seating, walks: list[list[GamePath]], first: int) -> None:
        if self._plan.luck:
            won = np.array([games[0][1][-1].paid for games in walks], float)
            luck = won - self._without_luck(seating, walks)
            self._luck[list(seating), first : first + len(walks)] += luck.T
        for games in walks if self._plan.mistakes else ():
            for error in self._errors(games):
                if not error.verdict.is_tie:
                    self._note_leak(seating[error.verdict.seat], error)

    def _note_leak(self, bot: int, error: Error) -> None:
        verdict = error.verdict
        if id(error) not in self._described:
            kind = kind_of(checkers_of(verdict.state.position, verdict.seat))
            what = f"{verdict.mistake(error.said_yes)}, in {kind.plural}"
            self._described[id(error)] = what, write_xgid(verdict.state, verdict.seat)
        what, xgid = self._described[id(error)]
        self._totals.add_leak(bot, what, error.points, example=(verdict.gap, xgid))


def _odds(agent: Agent, node: Node) -> float:
    return ask(agent.new_game(0, 0, 0), View._make((*node.seen, (), _UNUSED, node.gammons)))
