"""A set of quick questions, mostly near the thresholds, all for one seat and none asked twice."""

import random
from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import replace

from ...game.doubling import Layer, askers, may_use_cube
from ...game.errors import InputError
from ...game.rules import Rules
from ...game.state import State, advance, asking
from ..evaluation import Evaluator, Verdict, evaluator_for
from .cards import Card, topic
from .question import Question

KINDS = ("both", "double", "take")
SET = 10
# On the classic line of 20 there are few close questions, so drills use a finer one.
USUAL_RULES = Rules(size=100)
_SPOTS = 250
_NEAR = 0.25
"""A question this far from a tie, in equity, is asked a quarter as often as a close one."""
_HAIR = 0.02
"""Nobody can be expected to see a smaller gap, so those are seldom asked."""
_TRIES = 30


class Drill:
    """Making a drill costs nothing. `questions` solves, so a screen calls it from a thread."""

    def __init__(
        self,
        rules: Rules,
        kind: str,
        rng: random.Random,
        due: Sequence[Card] = (),
        most_repeats: int = SET // 2,
    ) -> None:
        self.rules, self.kind, self._rng = replace(rules, fog=False), kind, rng
        cards = [c for c in due if self.rules in (c.rules, topic(c.rules)) and self._wants(c)]
        self.seat = max((seats := Counter(c.seat for c in cards)), key=seats.__getitem__, default=0)
        self._cards = [card for card in cards if card.seat == self.seat][:most_repeats]
        self._asked: dict[Hashable, State] = {}
        self.length = SET
        """Less, from the first question on, if the rules have too few."""

    def _wants(self, decision: Card | Verdict) -> bool:
        return self.kind != ("double" if decision.is_reply else "take")

    def questions(self) -> Iterator[Question]:
        # Repeats are reserved first, so that no fresh question is the same as a later one.
        repeats = [state for card in self._cards if self._reserve(state := card.state())]
        fresh = self._fresh(len(repeats))
        places = self._rng.sample(range(self.length), len(repeats))
        for place in range(self.length):
            if place in places:
                yield Question.at(_at_small_stake(repeats.pop(0)))._replace(is_repeat=True)
            elif question := next(fresh, None):
                yield question
        if not self._asked:
            raise InputError("These rules leave nothing to decide. Choose another drill.")

    def _fresh(self, repeats: int) -> Iterator[Question]:
        """New questions, to go with so many repeats."""
        if self._varies:
            return self._each_under_new_rules()
        drawn = self._under_one_set_of_rules(SET - repeats)
        self.length = repeats + len(drawn)
        return iter(drawn)

    @property
    def _varies(self) -> bool:
        """A score or a start that the player chose is kept."""
        has_variety = self.rules.kind.deal is not None or (self.rules.match or 0) > 1
        return has_variety and self.rules == topic(self.rules)

    def _reserve(self, state: State) -> bool:
        """False if the set has this question already."""
        return self._asked.setdefault(_as_seen(state), state) is state

    def _under_one_set_of_rules(self, most: int) -> list[Question]:
        evaluator = evaluator_for(self.rules)
        pool = self._pool(evaluator, self._spots(evaluator))
        drawn = [self._draw(pool) for _ in range(most)]
        self._rng.shuffle(drawn)  # A small pile runs out early, and that must not be a pattern.
        return [
            Question.at(_at_small_stake(verdict.state), evaluator) for verdict in drawn if verdict
        ]

    def _each_under_new_rules(self) -> Iterator[Question]:
        for _ in range(_TRIES):
            if self.rules.match:
                evaluator = evaluator_for(at_some_score(self.rules, self._rng))
                spots = self._spots(evaluator)
            else:
                evaluator = evaluator_for(self._dealt())
                spots = [evaluator.rules.chain.start]
            if verdict := self._draw(self._pool(evaluator, spots)):
                yield Question.at(_at_small_stake(verdict.state), evaluator)

    def _dealt(self) -> Rules:
        """The rules with a new start. Who is on roll settles whether to ask a double or a take."""
        is_reply = self.kind == "take" or (self.kind == "both" and self._rng.random() < 0.5)
        on_roll = 1 - self.seat if is_reply else self.seat
        assert self.rules.kind.deal
        return replace(
            self.rules, start=self.rules.kind.deal(self._rng.getrandbits(63), 0, on_roll)
        )

    def _spots(self, evaluator: Evaluator) -> list[int]:
        board = evaluator.rules.chain
        spots = self._rng.sample(range(len(board)), min(len(board), _SPOTS))
        return [spot for spot in spots if not board.is_final(spot)]

    def _pool(self, evaluator: Evaluator, spots: Collection[int]) -> list[Verdict]:
        states = (state for state in _decisions(evaluator, spots) if state.turn == self.seat)
        verdicts = (evaluator.verdict(state) for state in states)
        return [verdict for verdict in verdicts if not verdict.is_tie and self._wants(verdict)]

    def _draw(self, pool: Sequence[Verdict]) -> Verdict | None:
        """Each answer is as likely as another to be the right one, while any of it are left."""
        piles: dict[tuple[bool, bool], list[Verdict]] = {}
        for verdict in pool:
            if _as_seen(verdict.state) not in self._asked:
                piles.setdefault((verdict.is_reply, verdict.best), []).append(verdict)
        if not piles:
            return None
        pile = self._rng.choice(list(piles.values()))
        visited = {state.position for state in self._asked.values()}
        weights = [_interest(verdict, visited) for verdict in pile]
        (verdict,) = self._rng.choices(pile, weights)
        self._reserve(verdict.state)
        return verdict


def most_due(due: Sequence[Card]) -> Rules:
    """The topic with the most cards that one set can hold."""
    groups = Counter((topic(card.rules), card.seat) for card in due)
    return max(groups, key=groups.__getitem__, default=(USUAL_RULES, 0))[0]


def _at_small_stake(state: State) -> State:
    """For money the stake changes no answer, so it is kept small."""
    is_turned = state.layer.last_doubler is not None
    return state if state.rules.match else state._replace(stake=state.rules.cube.y**is_turned)


def at_some_score(rules: Rules, rng: random.Random) -> Rules:
    """Never the Crawford game, which has no cube."""
    assert rules.match
    score = rng.randrange(rules.match), rng.randrange(rules.match - 1)
    if rng.random() < 0.5:
        score = score[1], score[0]
    return replace(rules, score=score, post_crawford=max(score) == rules.match - 1)


def _interest(verdict: Verdict, visited: Collection[object]) -> float:
    weight = (1 + (verdict.gap / _NEAR) ** 2) ** -2 * min(1, verdict.gap / _HAIR) ** 2 + 1e-12
    return weight / 50 if verdict.state.position in visited else weight


def _as_seen(state: State) -> Hashable:
    """All that tells one question from another, to the player."""
    rules, (left, last_doubler, holders) = state.rules, state.layer
    is_limited = rules.doubles is not None or rules.match is not None
    cube = last_doubler if state.doubler is None else (state.doubler, state.replies)
    return state.position, rules.needs, holders, cube, left if is_limited else None


def _decisions(evaluator: Evaluator, spots: Collection[int]) -> Iterator[State]:
    """Offers, and the replies that best play leads to, with a centred cube and an owned one."""
    rules, first = evaluator.rules, Layer.first(evaluator.rules)
    counts = {first.doubles_left - 1}
    if rules.doubles and not rules.match and first.doubles_left > 1:
        counts.add(1)
    doublers = may_use_cube(rules, first)
    owned = [Layer(left, seat, first.holders) for left in sorted(counts) for seat in doublers]
    for layer in [first, *owned]:
        for position in map(rules.chain.positions.__getitem__, spots):
            for seat in askers(rules, rules.chain, layer, position):
                offer = asking(rules, layer, position, seat)
                yield offer
                state, _ = advance(offer, offer.decision(True))
                while state.doubler is not None:
                    yield state
                    state, _ = advance(state, state.decision(evaluator.odds(state) >= 0.5))
