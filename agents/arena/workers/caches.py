"""What a worker keeps from batch to batch: the graphs, arrays and baselines that games need."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

from ....game.rules import Rules
from ....game.solver import solve
from ....game.solver.policy import Strategy
from ....game.state import new_game
from ...simulate.automaton import Automaton, steps_per_lookup
from ...simulate.baseline import Baseline, Decisions
from ...simulate.crowd import Crowd
from ...simulate.graph import Graph, Node
from ...simulate.lockstep import Keys, Lockstep, Played
from ...simulate.stand_in import stand_in
from ..audit import Audit
from ..plan import Plan, Seating, seat_orders
from .loaded_bots import LoadedBots

# With fewer games and steps than these, building and driving arrays costs more than it saves.
_WORTH_AN_AUTOMATON = 8, 25_000
_WORTH_LOCKSTEP = 256, 200_000
_WORTH_A_CROWD = 1000
_TABLE_CELLS = 1 << 20
_KEPT_CELLS = 1 << 24
_KEPT_SCORES = 700
_KEPT_ODDS = 200_000


class GameCache(Graph):
    """The graph of one game's rules, with its audit and baseline. A match has one at each score."""

    def __init__(self, rules: Rules) -> None:
        self.rules, self.decisions = rules, Decisions(rules)
        super().__init__(new_game(rules), self.decisions.code_for)

    @cached_property
    def audit(self) -> Audit:
        return Audit(self.rules)

    @cached_property
    def perfect_play(self) -> Baseline:
        """A baseline that serves any seating."""
        seats, policy = range(self.rules.players), solve(self.rules).policy
        return next(self.decisions.baselines([policy], [[0] * len(seats)], [seats]))


class WorkerCache:
    def __init__(self, plan: Plan, bots: LoadedBots) -> None:
        self._plan, self._bots = plan, bots
        self._fast: dict[Seating, Automaton | Lockstep] = {}
        self._kept_cells = 0
        self._odds: dict[int, dict[Node, float]] = {}
        self.for_game = lru_cache(maxsize=_KEPT_SCORES)(GameCache)

    def known_odds(self, bot: int) -> dict[Node, float]:
        if len(self._odds.setdefault(bot, {})) > _KEPT_ODDS:
            self._odds[bot] = {}
        return self._odds[bot]

    @cached_property
    def strategies(self) -> list[Strategy]:
        """Each bot's tables, or else a stand-in's. The more alike, the less luck is left."""
        return list(map(self._strategy, range(len(self._plan.bots))))

    def _strategy(self, bot: int) -> Strategy:
        rules = self._plan.rules
        if book := self._bots.playbook(bot):
            return book(rules)
        if self.has_own_stand_in(bot):
            return stand_in(self._plan.bots[bot].open(), rules)
        return solve(rules).policy

    def has_own_stand_in(self, bot: int) -> bool:
        """Whether we may watch it play. A user's bot might remember, so it is never asked."""
        entrant = self._plan.bots[bot]
        return entrant.is_built_in and not entrant.open().learns

    @cached_property
    def baselines(self) -> dict[Seating, Baseline]:
        """A baseline for each seating with a called bot: the others' play, and a stand-in's.

        That removes more luck than `perfect_play`. There are none if they would not fit in memory.
        """
        plan, decisions = self._plan, self.for_game(self._plan.rules).decisions
        known = {bot for bot in range(len(plan.bots)) if self._bots.playbook(bot)}
        own = {bot for bot in range(len(plan.bots)) if bot in known or self.has_own_stand_in(bot)}
        patterns = {
            seating: tuple(bot if bot in own else None for bot in seating)
            for table in plan.every_table
            if not known.issuperset(table)
            for seating in seat_orders(table)
        }
        distinct = list(dict.fromkeys(patterns.values()))
        if plan.rules.match or len(distinct) * decisions.cells * 2 > _KEPT_CELLS:
            return {}
        lineups = [[plan.perfect if bot is None else bot for bot in each] for each in distinct]
        unknown = [[seat for seat, bot in enumerate(each) if bot not in known] for each in distinct]
        found = decisions.baselines(self.strategies, lineups, unknown)
        by_pattern = dict(zip(distinct, found, strict=True))
        return {seating: by_pattern[pattern] for seating, pattern in patterns.items()}

    @cached_property
    def _crowd(self) -> Crowd:
        return Crowd(self._plan.rules, self.strategies)

    def play_together(self, seatings: Sequence[Seating], keys: Keys) -> dict[Seating, Played]:
        """Play tabulated seatings all at once if each has few games, and otherwise none."""
        if len(keys) >= _WORTH_LOCKSTEP[0] or len(keys) * len(seatings) <= _WORTH_A_CROWD:
            return {}
        cells = len(self._plan.bots) * self.for_game(self._plan.rules).decisions.cells
        if not 0 < cells < _KEPT_CELLS / 4:
            return {}
        return dict(zip(seatings, self._crowd.play(seatings, keys), strict=True))

    def play_fast(self, seating: Seating, keys: Keys) -> Played | None:
        """Play one tabulated seating with arrays, if it has enough games."""
        if not self._is_at_least(keys, *_WORTH_AN_AUTOMATON):
            return None
        player = self._fast.get(seating)
        if player is None:
            player = table = Lockstep(self._plan.rules, [self.strategies[bot] for bot in seating])
            cells = 8 * table.states
            if steps := steps_per_lookup(table, _TABLE_CELLS):
                player, cells = Automaton(table, steps), table.states * table.mover.sides**steps
            if self._kept_cells + cells <= _KEPT_CELLS:
                self._fast[seating] = player
                self._kept_cells += cells
        is_worth_it = isinstance(player, Automaton) or self._is_at_least(keys, *_WORTH_LOCKSTEP)
        return player.play(keys) if is_worth_it else None

    def _is_at_least(self, keys: Keys, games: int, steps: int) -> bool:
        length = max(100, self._plan.rules.chain.typical_length)
        return len(keys) >= games and len(keys) * length >= steps
