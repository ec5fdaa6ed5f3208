"""What a lesson is made of, and the tools for computing one. The learner is always A."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, Self

from ...agents.coach.backgammon.rollout import Rollout
from ...agents.coach.experiment import Measure, Trial
from ...agents.evaluation import Verdict, evaluator_for
from ...agents.evaluation.exact import ExactEvaluator
from ...game.boards.board import Position
from ...game.doubling import Layer
from ...game.rules import Rules
from ...game.state import State, advance, asking
from ...game.theory import Points
from ..text import explain
from ..text.numbers import equity, percent

signed = partial(equity, places=2)


class Quiz(NamedTuple):
    question: str
    options: Sequence[str]
    right: int
    why: str
    state: State
    """What the board shows."""

    @classmethod
    def number(
        cls,
        question: str,
        state: State,
        *,
        right: float,
        wrong: Sequence[float],
        show: Callable[[float], str] = percent,
        why: str,
    ) -> Self:
        values = sorted([right, *wrong])
        return cls(question, list(map(show, values)), values.index(right), why, state)

    @classmethod
    def decision(cls, question: str, verdict: Verdict, why: str) -> Self:
        assert not verdict.is_tie, "a tie has no right answer"
        options = [explain.chosen(verdict, yes) for yes in (True, False)]
        return cls(question, options, int(not verdict.best), why, verdict.state)


class Script(NamedTuple):
    text: str
    prediction: Quiz
    trials: Sequence[Trial | Rollout]
    """They test the prediction, whose `why` quotes what each of them comes to."""
    checks: Sequence[Quiz]
    """One right answer passes the lesson. After a wrong one, another of these is asked."""
    asks_the_chance: bool = False


def rules(**options: object) -> Rules:
    return Rules.parse({option: str(value) for option, value in options.items()})


def chance_of(verdict: Verdict) -> str:
    return percent(verdict.chance)


def _position(under: Rules, at: int | Position) -> Position:
    """On the line, A's chance in percent will do."""
    if not isinstance(at, int):
        return at
    assert under.size
    return at * under.size // 100, (100 - at) * under.size // 100


def may_double(under: Rules, at: int | Position, seat: int = 0) -> Verdict:
    position = under.chain.positions[under.chain.spot(_position(under, at))]
    return evaluator_for(under).verdict(asking(under, Layer.first(under), position, seat))


def doubled(under: Rules, at: int | Position) -> Verdict:
    """B has doubled, anybody else has folded, and it is A's turn to reply."""
    state = played(may_double(under, at, 1).state, True)
    while state.turn != 0:
        state = played(state, False)
    return evaluator_for(under).verdict(state)


def played(state: State, *answers: bool) -> State:
    for yes in answers:
        state, _ = advance(state, state.decision(yes))
    return state


def after(verdict: Verdict, said_yes: bool) -> State:
    """The state once this choice, and the best ones that follow it here, have been made."""
    state = played(verdict.state, said_yes)
    while state.turn is not None:
        state = played(state, evaluator_for(state.rules).odds(state) >= 0.5)
    return state


def both_ways(verdict: Verdict) -> list[Trial]:
    measure = Measure.MATCHES if verdict.state.rules.match else Measure.POINTS
    return [
        Trial(explain.chosen(verdict, yes), after(verdict, yes), 0, measure)
        for yes in (True, False)
    ]


def who_wins(state: State) -> list[Trial]:
    return [Trial("You win", state, 0, Measure.WINS), Trial("Rival wins", state, 1, Measure.WINS)]


def points(under: Rules) -> Points:
    return ExactEvaluator.of(under).points(Layer.first(under), 0)


def check(verdict: Verdict, setting: str = "", why: str = "") -> Quiz:
    """Ask for this decision. The answer is explained by what each choice earns, then by `why`."""
    if verdict.is_reply:
        question = f"Your rival doubles, and you have {chance_of(verdict)}. Take or fold?"
    else:
        question = f"You have {chance_of(verdict)}. {explain.chosen(verdict, True)}, or wait?"
    reason = f"{explain.earnings(verdict)} {why or explain.why(verdict)}"
    return Quiz.decision(f"{setting} {question}".strip(), verdict, reason)
