"""What a lesson is made of, and the tools for computing one."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...agents.coach.experiment import Trial
from ...agents.coach.regions import Points, exact_points
from ...agents.coach.verdict import Verdict, judge
from ...game.doubling import Layer
from ...game.engine import State, advance, asking
from ...game.rules import Rules
from ...game.solver import solve


class Quiz(NamedTuple):
    question: str
    options: Sequence[str]
    right: int
    why: str
    state: State | None = None
    """The position that it asks about, if there is one."""

    @classmethod
    def number(
        cls,
        question: str,
        right: float,
        wrong: Sequence[float],
        show: Callable[[float], str],
        why: str,
    ) -> "Quiz":
        values = sorted([right, *wrong])
        return cls(question, list(map(show, values)), values.index(right), why)

    @classmethod
    def decision(cls, question: str, verdict: Verdict, why: str) -> "Quiz":
        options = ["Take", "Fold"] if verdict.is_reply else ["Double", "No double"]
        return cls(question, options, int(not verdict.best), why, verdict.state)


class Script(NamedTuple):
    text: str
    state: State
    """What the board shows. The learner is A."""
    prediction: Quiz
    trials: Sequence[Trial]
    check: Quiz
    asks_the_chance: bool = False


def rules(**options: str) -> Rules:
    return Rules.parse(options)


def may_double(
    under: Rules, position: tuple[int, ...], seat: int = 0, *, owns: bool = False
) -> Verdict:
    """If the seat owns the cube, the next one has used up a double."""
    layer = Layer.first(under)
    if owns:
        layer = Layer(layer.doubles_left - 1, (seat + 1) % under.players, layer.holders)
    return judge(solve(under), asking(under, layer, under.chain.spot(position), seat))


def doubled(under: Rules, position: tuple[int, ...]) -> Verdict:
    """B has doubled, and it is A's turn to reply."""
    state = may_double(under, position, 1).state
    state, _ = advance(state, state.decision(True))
    while state.turn != 0:
        state, _ = advance(state, state.decision(False))
    return judge(solve(under), state)


def after(verdict: Verdict, said_yes: bool) -> State:
    """The state once this choice, and the best ones that follow it here, have been made."""
    state, _ = advance(verdict.state, verdict.state.decision(said_yes))
    while state.turn is not None:
        state, _ = advance(state, state.decision(solve(state.rules).says_yes(state)))
    return state


def both_ways(verdict: Verdict) -> list[Trial]:
    labels = ("Take", "Fold") if verdict.is_reply else ("Double", "No double")
    return [
        Trial(label, after(verdict, yes)) for label, yes in zip(labels, (True, False), strict=True)
    ]


def points(under: Rules) -> Points:
    solution = solve(under)
    return exact_points(solution, solution.top, 0)
