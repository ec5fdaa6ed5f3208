"""A game, laid out to be stepped through."""

from typing import NamedTuple, Self

from ...game.game import Game
from .question import Answer
from .review import Review


class Highlight(NamedTuple):
    """A moment that is shown. Its figures are by seat, and empty if nothing can judge the game."""

    index_in_game: int
    decision: Answer | None = None
    chances: tuple[float, ...] = ()
    equities: tuple[float, ...] = ()


class Outline(NamedTuple):
    game: Game
    stops: list[Highlight]
    review: Review | None = None

    @classmethod
    def unjudged(cls, game: Game) -> Self:
        return cls(game, list(map(Highlight, _indexes(game, set()))))

    @classmethod
    def of(cls, review: Review) -> Self:
        """A reviewed game's outline. This explains every decision, so it is slow."""
        game, evaluator = review.game, review.evaluator
        answers = {answer.index_in_game: answer for answer in review.decisions}

        def stop(index: int) -> Highlight:
            if answer := answers.get(index):
                answer = answer._replace(verdict=evaluator.explained(answer.verdict.state))
            chances = answer.verdict.chances if answer else evaluator.chances(game.states[index])
            return Highlight(index, answer, chances, tuple(review.equity(index)))

        return cls(game, list(map(stop, _indexes(game, set(answers)))), review)


def _indexes(game: Game, decisions: set[int]) -> list[int]:
    """Each decision, the first action of every step that has none, and the end."""
    firsts: dict[int, int] = {}
    for index, state in enumerate(game.states):
        firsts.setdefault(state.step, index)
    with_decisions = {game.states[index].step for index in decisions}
    plain = [index for step, index in firsts.items() if step not in with_decisions]
    return sorted({*plain, *decisions, len(game.actions)})
