"""A game in progress: its state, and how it got there."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import overload

from .events import Action, Event
from .rules import Rules
from .state import State, advance, new_game


class History(Sequence[Event]):
    """A read-only window on a game's events."""

    __slots__ = ("_events",)

    def __init__(self, events: Sequence[Event] = ()) -> None:
        self._events = events

    @overload
    def __getitem__(self, index: int) -> Event: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Event]: ...
    def __getitem__(self, index: int | slice) -> Event | Sequence[Event]:
        return self._events[index]

    def __repr__(self) -> str:
        return repr(list(self._events))

    def __len__(self) -> int:
        return len(self._events)

    def __iter__(self) -> Iterator[Event]:
        return iter(self._events)

    def __reversed__(self) -> Iterator[Event]:
        return reversed(self._events)


class Game:
    """Plays actions by the rules, and remembers them."""

    def __init__(self, rules: Rules, actions: Iterable[Action] = ()) -> None:
        self.rules = rules
        self.states = [new_game(rules)]
        """The state before each action, and then the present one."""
        self.actions: list[Action] = []
        self._events: list[Event] = []
        self.history = History(self._events)
        for action in actions:
            self.play(action)

    @property
    def state(self) -> State:
        return self.states[-1]

    @property
    def payoffs(self) -> tuple[Fraction, ...] | None:
        """None until the game is over."""
        return self.state.payoffs if self.state.outcome else None

    def play(self, action: Action) -> tuple[Event, ...]:
        state, events = advance(self.state, action)
        self.states.append(state)
        self.actions.append(action)
        self._events += events
        return events
