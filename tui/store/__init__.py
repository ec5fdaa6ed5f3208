"""Everything that is saved, in one SQLite file. docs/records.md describes it."""

from .challenges import Challenges
from .dailies import Dailies
from .database import HURRIED, Database, home
from .games import Games
from .schema import player_key
from .settings import Settings, current_player
from .study import Study
from .tours import Tours


class Store:
    """One player's view of the saved data."""

    def __init__(self, player: str | None = None, patience: float = HURRIED) -> None:
        self.database = Database(home() / "history.sqlite3", patience)
        self.games = Games(self.database)
        self.log = home() / "bots.log"
        self.become(player or current_player(self.database))

    def become(self, player: str) -> None:
        self.player, self.key = player, player_key(player)
        self.settings = Settings(self.database, player)
        self.challenges = Challenges(self.settings, self.games, player)
        self.dailies = Dailies(self.database, self.key)
        self.tours = Tours(self.database, self.key)
        self.study = Study(self.database, self.key)

    def is_blank(self) -> bool:
        """Whether this player has yet to play or learn anything."""
        tables = "results", "tours", "dailies", "drills", "cards", "lessons"
        queries = (f"SELECT 1 FROM {table} WHERE player = ? LIMIT 1" for table in tables)
        return not any(self.database.read(query, self.key) for query in queries)

    def close(self) -> None:
        self.database.close()
