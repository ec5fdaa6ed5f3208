"""A PettingZoo environment. It needs the `rl` extra."""

import random
from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar

import numpy as np

from ..game.dice import SeededDice, fresh_seed, roll
from ..game.errors import InputError
from ..game.events import Action, Event
from ..game.game import History
from ..game.rules import SEATS, Rules
from ..game.state import State, advance, new_game
from .bots import built_in
from .bots.base import BuiltIn
from .extras import require
from .interface import Bot, Result, View, ask

require("rl", "The PettingZoo environment")

from gymnasium import spaces  # noqa: E402
from pettingzoo import AECEnv  # noqa: E402
from pettingzoo.utils.wrappers import OrderEnforcingWrapper  # noqa: E402

__all__ = ["DOUBLE", "FOLD", "TAKE", "WAIT", "as_bot", "env", "observe"]

Observation = dict[str, Any]
Opponents = str | Sequence[str] | Mapping[int, str]
WAIT, DOUBLE, FOLD, TAKE = range(4)
_MOST_IDLE_EPISODES = 1000
_NO_RNG = random.Random(0)
"""Built-in bots answer with a probability, and draw no numbers of their own."""


def env(
    rules: Rules | None = None, render_mode: str | None = None, *, opponents: Opponents = ()
) -> "AECEnv[str, Any, Any]":
    """An episode is one game, or one match. docs/learning-bots.md describes what an agent sees.

    `opponents` names built-in bots: for the last seats or, in a mapping, by seat.
    """
    rules = rules or Rules(doubles=6)
    return OrderEnforcingWrapper(_Environment(rules, _seat(opponents, rules), render_mode))


def observe(view: View) -> Observation:
    """What the environment shows an agent that faces this decision."""
    rules, count = view.rules, len(view.chances)
    seats = [(view.seat + offset) % count for offset in range(count)]
    replies = view.replies or (None,) * count
    features = [
        *(view.chances[seat] for seat in seats),
        *(view.holders.count(seat) / count for seat in seats),
        *(seat == view.last_doubler for seat in seats),
        *(seat == view.doubler for seat in seats),
        *({None: 0.5, True: 1, False: 0}[replies[seat]] for seat in seats),
        view.doubles_left / rules.most_doubles,
    ]
    if rules.match and rules.needs:
        features += [rules.needs[seat] / rules.match for seat in seats]
        features.append(min(1, float(view.stake) / rules.match))
    mask = [action in _legal(view.doubler) for action in range(4)]
    return {"observation": np.array(features, np.float32), "action_mask": np.array(mask, np.int8)}


def as_bot(policy: Callable[[Observation], Any], *, stateless: bool = True) -> Bot:
    """A bot for `run_arena`, from a function that turns an observation into an action.

    A policy that samples its action, or remembers anything, needs `stateless=False`.
    """
    return Policy(policy, stateless)


class Policy:
    """A function as a bot. The name of this class is its label in the arena's results."""

    def __init__(self, policy: Callable[[Observation], Any], stateless: bool) -> None:
        self._policy, self.stateless = policy, stateless

    def offer(self, view: View) -> bool:
        return _is_yes(self._policy(observe(view)), view.doubler)

    take = offer


def _legal(doubler: int | None) -> tuple[int, int]:
    """The actions for no, and for yes."""
    return (WAIT, DOUBLE) if doubler is None else (FOLD, TAKE)


def _is_yes(action: Any, doubler: int | None) -> bool:
    no, yes = _legal(doubler)
    if action not in (no, yes):
        raise InputError(f"The action must be {no} or {yes} here, not {action!r}.")
    return bool(action == yes)


def _seat(opponents: Opponents, rules: Rules) -> dict[int, BuiltIn]:
    if isinstance(opponents, str):
        opponents = [opponents]
    if len(opponents) >= rules.players:
        raise InputError(
            f"The {rules.board} seats {rules.players}, and one seat is the agent's. "
            f"Name at most {rules.players - 1} of the opponents."
        )
    if not isinstance(opponents, Mapping):
        opponents = dict(enumerate(opponents, start=rules.players - len(opponents)))
    for seat, name in opponents.items():
        if seat not in range(rules.players):
            raise InputError(f"The seats are 0 to {rules.players - 1}, not {seat!r}.")
        if not isinstance(name, str):
            raise InputError('An opponent is the name of a built-in bot, such as "timid".')
    return {seat: built_in(name) for seat, name in opponents.items()}


class _Environment(AECEnv[str, Observation, Any]):
    metadata: ClassVar[dict[str, Any]] = {  # type: ignore[misc]
        "name": "redouble_v1",
        "render_modes": ["ansi"],
        "is_parallelizable": False,
    }

    def __init__(self, rules: Rules, bots: dict[int, BuiltIn], render_mode: str | None) -> None:
        super().__init__()  # type: ignore[no-untyped-call]
        if rules.kind.is_real:
            raise InputError("There is no environment for real backgammon. See 'redouble dataset'.")
        if not rules.most_doubles or rules.match == 1:
            raise InputError("These rules leave nothing to decide. Allow at least one double.")
        self._rules, self._bots, self.render_mode = rules, bots, render_mode
        self._seed, self._number = fresh_seed(), -1
        self._seats = {f"player_{seat}": seat for seat in range(rules.players) if seat not in bots}
        self.possible_agents = list(self._seats)
        size = 5 * rules.players + (4 if rules.match else 1)
        self.action_spaces = {agent: spaces.Discrete(4) for agent in self.possible_agents}
        self.observation_spaces = {
            agent: spaces.Dict(
                observation=spaces.Box(0, 1, (size,), np.float32),
                action_mask=spaces.Box(0, 1, (4,), np.int8),
            )
            for agent in self.possible_agents
        }

    def observation_space(self, agent: str) -> spaces.Space[Any]:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> spaces.Space[Any]:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: dict[str, Any] | None = None) -> None:
        if seed is not None:
            self._seed, self._number = int(seed), -1
            for bot in self._bots.values():
                bot.new_series()
        self.agents = list(self.possible_agents)
        self.rewards = dict.fromkeys(self.agents, 0.0)
        self._cumulative_rewards = dict.fromkeys(self.agents, 0.0)
        self.terminations = dict.fromkeys(self.agents, False)
        self.truncations = dict.fromkeys(self.agents, False)
        self.infos = {agent: {} for agent in self.agents}
        # An episode must not be over at once, so one that asks no agent anything is passed over.
        for _ in range(_MOST_IDLE_EPISODES):
            self._begin(self._rules)
            if self._play_on() is None:
                return
        raise InputError("These rules and opponents leave the agent nothing to decide.")

    def _begin(self, rules: Rules) -> None:
        self._number += 1
        self._dice, self._state = SeededDice(self._seed, self._number), new_game(rules)
        self._events: list[Event] = []
        for bot in self._bots.values():
            bot.prepare(rules)

    def _play(self, action: Action) -> None:
        self._state, events = advance(self._state, action)
        self._events += events

    def _play_on(self) -> list[float] | None:
        """Play until an agent must decide. If the episode ends first, its rewards by seat."""
        while (state := self._state).turn is None or state.turn in self._bots:
            if state.turn is not None:
                odds = ask(self._bots[state.turn], self._view(state))
                self._play(state.decision(self._dice.says_yes(state, odds)))
            elif state.outcome is None:
                self._play(roll(state, self._dice))
            elif rewards := self._end_game():
                return rewards
        self.agent_selection = f"player_{state.turn}"
        return None

    def _end_game(self) -> list[float] | None:
        """The episode's rewards, or None if the match goes on."""
        rules, payoffs = self._state.rules, tuple(map(float, self._state.payoffs))
        for seat, bot in self._bots.items():
            bot.end_game(Result(seat, payoffs, History(self._events)))
        if following := rules.after(self._state.payoffs):
            self._begin(following)
            return None
        return list(np.sign(payoffs).tolist() if rules.match else payoffs)

    def _view(self, state: State) -> View:
        return View.of(state, History(self._events), _NO_RNG)

    def step(self, action: int) -> None:
        if self.terminations[self.agent_selection]:
            self._was_dead_step(action)
            return
        self._play(self._state.decision(_is_yes(action, self._state.doubler)))
        if rewards := self._play_on():
            self.agent_selection = self.agents[0]
            self.rewards = {agent: rewards[seat] for agent, seat in self._seats.items()}
            self.terminations = dict.fromkeys(self.agents, True)
            self._accumulate_rewards()

    def observe(self, agent: str) -> Observation:
        seat = self._seats[agent]
        seen = observe(self._view(self._state._replace(to_ask=(seat,))))
        if seat != self._state.turn:
            seen["action_mask"][:] = 0
        return seen

    def render(self) -> str:
        chances = zip(SEATS, self._state.standing.chances, strict=False)
        return "  ".join(f"{seat} {p:.0%}" for seat, p in chances) + f"  stake {self._state.stake}"

    def close(self) -> None:
        """There is nothing to release."""
