"""Everything that is saved, in one SQLite file. docs/records.md describes it."""

from typing import TYPE_CHECKING

from .database import HURRIED, Database, home
from .games import Games
from .schema import player_key
from .settings import Settings, current_player

if TYPE_CHECKING:
    from .dailies import Dailies
    from .study import Study
    from .tours import Tours


class Store:
    """One player's view of the saved data. The parts that a table does without load when used."""

    def __init__(self, player: str | None = None, patience: float = HURRIED) -> None:
        self.database = Database(home() / "history.sqlite3", patience)
        self.games = Games(self.database)
        self.log = home() / "bots.log"
        self.become(player or current_player(self.database))

    def become(self, player: str) -> None:
        self.player, self.key = player, player_key(player)
        self.settings = Settings(self.database, player)

    @property
    def dailies(self) -> "Dailies":
        from .dailies import Dailies

        return Dailies(self.database, self.key)

    @property
    def tours(self) -> "Tours":
        from .tours import Tours

        return Tours(self.database, self.key)

    @property
    def study(self) -> "Study":
        from .study import Study

        return Study(self.database, self.key)

    def close(self) -> None:
        self.database.close()
