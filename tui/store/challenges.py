"""A player's challenges: those won, which are kept among the settings, and those left."""

from ...agents.table.challenge import Challenge, Ladder
from .games import Entry, Games
from .settings import Settings

_MOST_LOOKED_AT = 40
"""Unfinished games. Older ones can still be resumed from the list of games."""


class Challenges:
    def __init__(self, settings: Settings, games: Games, player: str) -> None:
        self._settings, self._games, self._player = settings, games, player

    def is_won(self, challenge: Challenge) -> bool:
        return self._settings.has(_key(challenge))

    def win(self, challenge: Challenge) -> None:
        self._settings[_key(challenge)] = "yes"

    def left_on(self, ladder: Ladder) -> list[tuple[Challenge, Entry]]:
        """The challenges that can be resumed, the latest first."""
        by_rivals = {" + ".join(sorted(each.names)): each for each in ladder.challenges}
        rules = _apart_from_the_score(str(ladder.rules))
        return [
            (by_rivals[entry.opponents], entry)
            for entry in self._games.resumable(self._player, _MOST_LOOKED_AT)
            if entry.opponents in by_rivals and _apart_from_the_score(entry.rules) == rules
        ]

    def left(self, challenge: Challenge) -> Entry | None:
        return next((at for each, at in self.left_on(challenge.ladder) if each == challenge), None)

    def next_on(self, ladder: Ladder) -> Challenge:
        """The one that was left, or the first that is not won, or else the last."""
        if left := self.left_on(ladder):
            return left[0][0]
        challenges = ladder.challenges
        return next((each for each in challenges if not self.is_won(each)), challenges[-1])


def _key(challenge: Challenge) -> str:
    return f"won v1 {challenge.ladder.board} {challenge.name}"


def _apart_from_the_score(rules: str) -> str:
    return rules.partition(", score")[0]
