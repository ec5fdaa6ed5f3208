"""What the shark tells a person afterwards: what it saw, and what it did about it."""

from collections.abc import Iterable
from typing import NamedTuple

from .book import Sighting

_Kind = tuple[bool, bool]
"""Whether it was a reply, and whether it was a yes."""

_SEEN = {
    (False, True): "You doubled when it was better to wait",
    (False, False): "You waited when it was better to double",
    (True, True): "You took a double when it was better to fold",
    (True, False): "You folded when it was better to take",
}
_DONE = {
    (False, True): "doubled where perfect play waits",
    (False, False): "held back a double that perfect play makes",
    (True, True): "took a double that perfect play folds",
    (True, False): "folded where perfect play takes",
}


class _Tally(NamedTuple):
    games: int
    lowest: int
    highest: int

    def __str__(self) -> str:
        chances = f"{self.lowest}%"
        if self.highest > self.lowest:
            chances += f" to {self.highest}%"
        return f"in {_games(self.games)}, with a chance of {chances}"


def _games(count: int) -> str:
    return "1 game" if count == 1 else f"{count:,} games"


class Notes:
    """Where each side has left perfect play."""

    def __init__(self) -> None:
        self.games = 0
        self._seen: dict[_Kind, _Tally] = {}
        self._done: dict[_Kind, _Tally] = {}

    def add(self, own_seat: int, game: Iterable[Sighting]) -> None:
        self.games += 1
        chances: dict[tuple[int, _Kind], list[int]] = {}
        for each in game:
            if each.is_mistake:
                chances.setdefault((each.seat, (each.is_reply, each.yes)), []).append(each.percent)
        for (seat, kind), percents in chances.items():
            tallies = self._done if seat == own_seat else self._seen
            games, lowest, highest = tallies.get(kind, (0, 100, 0))
            tallies[kind] = _Tally(games + 1, min(lowest, *percents), max(highest, *percents))

    def sentences(self) -> list[str]:
        if not self.games:
            return ["The shark has not seen you play yet, so it starts with perfect play."]
        seen = [f"{_SEEN[kind]}: {tally}." for kind, tally in _commonest_first(self._seen)]
        done = [f"{_DONE[kind]}: {tally}." for kind, tally in _commonest_first(self._done)]
        if not seen:
            none = f"The shark saw no mistake of yours in {_games(self.games)}."
            return [none, *(f"To test you, it {deed}" for deed in done)]
        if not done:
            return [*seen, "The shark has kept to perfect play so far."]
        return [*seen, f"So the shark {done[0]}", *(f"It also {deed}" for deed in done[1:])]


def _commonest_first(tallies: dict[_Kind, _Tally]) -> list[tuple[_Kind, _Tally]]:
    return sorted(tallies.items(), key=lambda item: -item[1].games)
