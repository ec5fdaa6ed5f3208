"""A set of questions on the real board, at one level."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

from ....game.backgammon.checkers import CHECKERS
from ....game.boards.backgammon import checkers_of
from ....game.rules import Rules
from ....game.state import State
from ...evaluation.verdict import CLEAR_MISTAKE
from ..cards import Card
from ..drill import SET, Drill, at_some_score
from ..question import Question
from .kinds import PositionKind, kind_of
from .levels import Level
from .self_play import decisions

_GAMES = 120
"""Searched for one answer, before another will do. Some kinds of position are never a fold."""


class BackgammonDrill(Drill):
    """Up to half of the set comes from `own`, the player's own decisions, and those come first."""

    def __init__(
        self,
        rules: Rules,
        kind: str,
        rng: random.Random,
        due: Sequence[Card] = (),
        most_repeats: int = SET // 2,
        *,
        level: Level,
        position_kind: PositionKind | None = None,
        own: Sequence[State] = (),
    ) -> None:
        self._level, self._own = level, own
        if position_kind:
            self._level = level._replace(kinds=frozenset({position_kind}), checkers=CHECKERS)
            due = [card for card in due if _kind_at(card) is position_kind]
        super().__init__(rules, kind, rng, () if own else due, most_repeats)

    def questions(self) -> Iterator[Question]:
        return islice(chain(islice(self._own_questions(), SET // 2), super().questions()), SET)

    def _own_questions(self) -> Iterator[Question]:
        for state in self._own:
            if self._wants(Card.of(state)) and self._reserve(state):
                question = Question.at(state)
                if question.verdict.gap >= CLEAR_MISTAKE:
                    yield question._replace(is_repeat=True)

    def _fresh(self, repeats: int) -> Iterator[Question]:
        return iter(self._find, None)

    def _find(self) -> Question | None:
        """Each answer is as likely as another to be the right one, as far as the games allow."""
        replies = {"both": (False, True), "double": (False,), "take": (True,)}[self.kind]
        answers = [(is_reply, is_yes) for is_reply in replies for is_yes in (False, True)]
        least, most = self._level.gaps
        for is_reply, is_yes in self._rng.sample(answers, len(answers)):
            for state in self._candidates(is_reply, is_yes):
                question = Question.at(state)
                if least <= question.verdict.gap <= most and self._reserve(state):
                    return question
        return None

    def _candidates(self, is_reply: bool, is_yes: bool) -> Iterator[State]:
        """One from a game, at most."""
        plain = replace(self.rules, start=None)
        for _ in range(_GAMES):
            rules = at_some_score(plain, self._rng) if self._varies else plain
            found = decisions(rules, self._level, self._rng, is_reply=is_reply, is_yes=is_yes)
            yield from islice(found, 1)


def _kind_at(card: Card) -> PositionKind | None:
    """None for a card from another board."""
    return kind_of(checkers_of(card.state().position, 0)) if card.rules.kind.is_real else None
