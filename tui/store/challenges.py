"""Which challenges a player has won. They are kept among the settings."""

from ...agents.table.challenge import Challenge, Ladder
from .settings import Settings


class Challenges:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings

    def is_won(self, challenge: Challenge) -> bool:
        return self._settings.has(_key(challenge))

    def win(self, challenge: Challenge) -> None:
        self._settings[_key(challenge)] = "yes"

    def next_on(self, ladder: Ladder) -> Challenge:
        """The first that is not won, or else the last."""
        challenges = ladder.challenges
        return next((each for each in challenges if not self.is_won(each)), challenges[-1])


def _key(challenge: Challenge) -> str:
    return f"won v1 {challenge.ladder.board} {challenge.name}"
