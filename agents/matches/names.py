"""Working out which of the players in some match files is the one who brought them."""

import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence

_NEARLY_ALL = 0.75


def name_key(name: str) -> str:
    """The same for Ada_Lovelace and ada lovelace, since some programs allow no space in a name."""
    words = unicodedata.normalize("NFKC", name).casefold().replace("_", " ").split()
    return " ".join(words) or name


def seat_of(players: Sequence[str], names: Collection[str]) -> int | None:
    """The one seat whose player has one of these names."""
    keys = set(map(name_key, names))
    for seats in (
        [seat for seat, player in enumerate(players) if player in names],
        [seat for seat, player in enumerate(players) if name_key(player) in keys],
    ):
        if len(seats) == 1:
            return seats[0]
    return None


class NameCount:
    """How many matches each name is in."""

    def __init__(self) -> None:
        self.matches = 0
        self._counts: Counter[str] = Counter()
        self._spellings: dict[str, str] = {}

    def add(self, players: Sequence[str]) -> None:
        self.matches += 1
        for key, name in {name_key(name): name for name in players}.items():
            self._counts[key] += 1
            self._spellings[key] = min(self._spellings.get(key, name), name, key=len)

    def __contains__(self, name: str) -> bool:
        return name_key(name) in self._counts

    def most_common(self) -> list[tuple[str, int]]:
        return [(self._spellings[key], count) for key, count in self._counts.most_common()]

    def shared(self) -> str | None:
        """The one name that is in all of the matches, or in nearly all and far ahead."""
        (name, most), (_, second), *_ = [*self.most_common(), ("", 0), ("", 0)]
        is_in_all = most == self.matches > second
        is_far_ahead = most >= _NEARLY_ALL * self.matches and most > 2 * second
        return name if is_in_all or is_far_ahead else None
