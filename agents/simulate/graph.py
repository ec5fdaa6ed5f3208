"""The rules, memoised: each state is a node, and each action an edge that is worked out once."""

import random
from bisect import bisect_right
from collections.abc import Callable, Sequence
from fractions import Fraction

from ...game.events import Action, Choice, Decision, Event, Roll
from ...game.state import State, advance
from ..interface import Estimate, View

TALLIES = ("payoff", "wins", "doubles", "takes", "folds")
"""What is added up for each seat, in this order."""
_COUNTED = {Choice.DOUBLE: 2, Choice.TAKE: 3, Choice.FOLD: 4}
_MOST_NODES, _MOST_FACES = 200_000, 36
_NO_RNG = random.Random(0)


class Node:
    """A state, with its step and its payoffs so far left out."""

    __slots__ = (
        "by_face",
        "cuts",
        "edges",
        "gammons",
        "is_over",
        "is_reply",
        "question",
        "quiet_no",
        "seen",
        "state",
        "turn",
    )

    def __init__(self, state: State, cuts: Sequence[int], estimate: Estimate | None = None) -> None:
        self.state, self.turn = state, state.turn
        self.is_over, self.is_reply = state.outcome is not None, state.doubler is not None
        self.question = int(self.is_reply)  # An index is far quicker as an int than as a bool.
        self.cuts = cuts
        self.edges: list[Edge | None] = [None] * (len(self.cuts) if self.turn is None else 2)
        """By move; or no, then yes."""
        self.by_face: dict[int, Edge] = {}
        self.quiet_no: Edge | None = None
        """The edge of a no, if that makes no event. These two are shortcuts into `edges`."""
        self.seen = () if self.turn is None else View.of(state, (), _NO_RNG, estimate)[:-3]
        """The view, but for its last fields: history, rng and gammons."""
        self.gammons = estimate.gammons if estimate else None


class Edge:
    __slots__ = ("action", "code", "events", "paid", "source", "tally", "target")

    def __init__(
        self, source: Node, action: Action, events: tuple[Event, ...], after: State, target: Node
    ) -> None:
        self.source, self.action, self.events, self.target = source, action, events, target
        self.code = b""
        """Whatever the graph's owner calls it."""
        self.paid, seats = after.payoffs, len(after.payoffs)
        self.tally = [(seat, float(paid)) for seat, paid in enumerate(after.payoffs) if paid]
        """Amounts to add to a flat table of `TALLIES` by seat."""
        if after.outcome:
            self.tally.append((seats + after.outcome.winner, 1))
        if isinstance(action, Decision) and action.choice in _COUNTED:
            self.tally.append((_COUNTED[action.choice] * seats + action.seat, 1))


class Graph:
    def __init__(self, start: State, code_for: Callable[[Edge], bytes] | None = None) -> None:
        self._code_for = code_for
        self._nothing = (Fraction(0),) * start.rules.players
        self._nodes: dict[object, Node] = {}
        self._start = self._node(start)

    def start(self) -> Node:
        # On a large board the graph would grow for ever, so it is forgotten now and then.
        if len(self._nodes) > _MOST_NODES:
            self._nodes = {}
            self._start = self._node(self._start.state)
        return self._start

    def _node(self, state: State) -> Node:
        is_over = state.outcome is not None
        key = state.position, state.layer, state.to_ask, state.doubler, state.replies, is_over
        if key not in self._nodes:
            cuts = state.rules.chain.cuts[state.spot]
            self._nodes[key] = Node(state._replace(step=0, payoffs=self._nothing), cuts)
        return self._nodes[key]

    def grow(self, node: Node, index: int) -> Edge:
        action = Roll(index) if node.turn is None else node.state.decision(bool(index))
        edge = node.edges[index] = self._edge(node, action)
        if self._code_for:
            edge.code = self._code_for(edge)
        if node.turn is not None and not index and not edge.events:
            node.quiet_no = edge
        return edge

    def _edge(self, node: Node, action: Action) -> Edge:
        after, events = advance(node.state, action)
        return Edge(node, action, events, after, self._node(after))

    def roll(self, node: Node, face: int) -> Edge:
        move = bisect_right(node.cuts, face)
        edge = node.edges[move] or self.grow(node, move)
        if node.cuts[-1] <= _MOST_FACES:
            node.by_face[face] = edge
        return edge
