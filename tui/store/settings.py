"""A player's preferences."""

from ...agents.bots import DEFAULT_OPPONENT, LADDER
from ...agents.coach.backgammon.levels import LEVELS
from ...agents.table.pace import DEFAULT_SPEED, SPEEDS
from ...agents.table.seats import YOU
from .database import Database
from .schema import player_key

_CHOICES = {
    "theme": ("dark", ["dark", "light"]),
    "tutor": ("comment", ["off", "comment", "warn"]),
    "numbers": ("off", ["off", "on"]),
    "home board": ("right", ["right", "left"]),
    "drill level": ("1", [str(number) for number, _ in enumerate(LEVELS, start=1)]),
    "speed": (str(DEFAULT_SPEED), list(map(str, SPEEDS))),
    "zone": ("0", list(map(str, range(-20, 21)))),
    "opponent": (
        DEFAULT_OPPONENT,
        [*(bot.__name__.lower() for bot in LADDER), "theory", "timid", "bold", "momentum", "shark"],
    ),
}
_SAVE = "INSERT OR REPLACE INTO settings VALUES (?, ?, ?)"


class Settings:
    def __init__(self, database: Database, player: str) -> None:
        self._database, self._player, self._key = database, player, player_key(player)
        self._values = dict(
            database.read("SELECT name, value FROM settings WHERE player = ?", self._key)
        )

    def __getitem__(self, name: str) -> str:
        default, allowed = _CHOICES[name]
        return str(self._values[name]) if self._values.get(name) in allowed else default

    def __setitem__(self, name: str, value: str) -> None:
        if self._values.get(name) == value:
            return
        self._values[name] = value
        self._database.write_later([(_SAVE, (self._key, name, value))])

    def cycle(self, name: str, by: int = 1) -> None:
        allowed = _CHOICES[name][1]
        self[name] = allowed[(allowed.index(self[name]) + by) % len(allowed)]

    def has(self, name: str) -> bool:
        return name in self._values

    @property
    def drill_level(self) -> int:
        """In real backgammon, from 1."""
        return int(self["drill level"])

    @drill_level.setter
    def drill_level(self, level: int) -> None:
        self["drill level"] = str(min(max(1, level), len(LEVELS)))

    def has_met(self, topic: str) -> bool:
        """Whether this player has been shown a rules card, or the guided game."""
        return self.has(f"met {topic}")

    def meet(self, topic: str) -> None:
        self[f"met {topic}"] = "yes"

    def meet_backgammon(self) -> None:
        """Somebody who brings their own matches needs no cards on the rules."""
        for topic in "backgammon", "reading the board", "cube", "match":
            self.meet(topic)

    def token(self, key: str) -> str | None:
        """What gets this player's seat at a shared table back."""
        return self._values.get(f"token {key}")

    def keep_token(self, key: str, token: str) -> None:
        self[f"token {key}"] = token

    @property
    def aliases(self) -> list[str]:
        """The other names that this player has in match files."""
        return [value for name, value in self._values.items() if name.startswith("alias ")]

    def add_alias(self, name: str) -> None:
        self[f"alias {player_key(name)}"] = name

    def make_current(self) -> None:
        """Be the player that Redouble starts with."""
        self._database.write([(_SAVE, ("", "player", self._player))])


def current_player(database: Database) -> str:
    rows = database.read("SELECT value FROM settings WHERE player = '' AND name = 'player'")
    return str(rows[0][0]) if rows else YOU
