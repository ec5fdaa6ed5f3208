"""A PettingZoo environment. It needs the `rl` extra."""

from typing import Any, ClassVar

import numpy as np

from ..game.dice import SeededDice, fresh_seed, roll
from ..game.engine import State, advance, new_game
from ..game.errors import InputError
from ..game.rules import SEATS, Rules
from .extras import require

require("rl", "The PettingZoo environment")

from gymnasium import spaces  # noqa: E402
from pettingzoo import AECEnv  # noqa: E402
from pettingzoo.utils.wrappers import OrderEnforcingWrapper  # noqa: E402

__all__ = ["env"]

Observation = dict[str, Any]
_WAIT, _DOUBLE, _FOLD, _TAKE = range(4)


def env(rules: Rules | None = None, render_mode: str | None = None) -> "AECEnv[str, Any, Any]":
    """An episode is one game. docs/bots.md describes the observations and the actions."""
    return OrderEnforcingWrapper(_Environment(rules or Rules(doubles=6), render_mode))


class _Environment(AECEnv[str, Observation, Any]):
    metadata: ClassVar[dict[str, Any]] = {  # type: ignore[misc]
        "name": "redouble_v1",
        "render_modes": ["ansi"],
        "is_parallelizable": False,
    }

    def __init__(self, rules: Rules, render_mode: str | None) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        if new_game(rules).turn is None:
            raise InputError("These rules leave nothing to decide. Allow at least one double.")
        self._rules, self.render_mode = rules, render_mode
        self._seed, self._number = fresh_seed(), -1
        self.possible_agents = [f"player_{seat}" for seat in range(rules.players)]
        self.action_spaces = {agent: spaces.Discrete(4) for agent in self.possible_agents}
        self.observation_spaces = {
            agent: spaces.Dict(
                observation=spaces.Box(0, 1, (5 * rules.players + 1,), np.float32),
                action_mask=spaces.Box(0, 1, (4,), np.int8),
            )
            for agent in self.possible_agents
        }

    def observation_space(self, agent: str) -> spaces.Space[Any]:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> spaces.Space[Any]:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: dict[str, Any] | None = None) -> None:
        self._seed, self._number = (
            (self._seed, self._number + 1) if seed is None else (int(seed), 0)
        )
        self._dice = SeededDice(self._seed, self._number)
        self.agents = list(self.possible_agents)
        self.rewards = dict.fromkeys(self.agents, 0.0)
        self._cumulative_rewards = dict.fromkeys(self.agents, 0.0)
        self.terminations = dict.fromkeys(self.agents, False)
        self.truncations = dict.fromkeys(self.agents, False)
        self.infos = {agent: {} for agent in self.agents}
        self._walk_on(new_game(self._rules))

    def _walk_on(self, state: State) -> None:
        while state.turn is None and state.outcome is None:
            state, _ = advance(state, roll(state, self._dice))
        self._state = state
        self.agent_selection = self.possible_agents[state.turn or 0]
        if state.outcome:
            self.rewards = dict(zip(self.agents, map(float, state.payoffs), strict=True))
            self.terminations = dict.fromkeys(self.agents, True)
            self._accumulate_rewards()

    def _legal(self, seat: int) -> tuple[int, ...]:
        if seat != self._state.turn:
            return ()
        return (_WAIT, _DOUBLE) if self._state.doubler is None else (_FOLD, _TAKE)

    def step(self, action: int) -> None:
        if self.terminations[self.agent_selection]:
            self._was_dead_step(action)
            return
        legal = self._legal(self.possible_agents.index(self.agent_selection))
        if action not in legal:
            raise InputError(f"The action must be {legal[0]} or {legal[1]} here, not {action!r}.")
        state, _ = advance(self._state, self._state.decision(action in (_DOUBLE, _TAKE)))
        self._walk_on(state)

    def observe(self, agent: str) -> Observation:
        state, me, count = self._state, self.possible_agents.index(agent), self._rules.players
        seats = [(me + offset) % count for offset in range(count)]
        replies = state.replies or (None,) * count
        features = [
            *(state.standing.chances[seat] for seat in seats),
            *(state.layer.holders.count(seat) / count for seat in seats),
            *(seat == state.layer.last_doubler for seat in seats),
            *(seat == state.doubler for seat in seats),
            *({None: 0.5, True: 1, False: 0}[replies[seat]] for seat in seats),
            state.layer.doubles_left / self._rules.most_doubles,
        ]
        mask = [action in self._legal(me) for action in range(4)]
        return {
            "observation": np.array(features, np.float32),
            "action_mask": np.array(mask, np.int8),
        }

    def render(self) -> str:
        chances = zip(SEATS, self._state.standing.chances, strict=False)
        return "  ".join(f"{seat} {p:.0%}" for seat, p in chances) + f"  stake {self._state.stake}"

    def close(self) -> None:
        """There is nothing to release."""
