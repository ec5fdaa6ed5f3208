"""Saving a table's games as they are played."""

from collections.abc import Sequence

from ...agents.table.challenge import Challenge
from ...agents.table.seats import BotSeat
from ...agents.table.table import Table, Watcher
from ...game.events import Action, Event, Moved
from ...game.game import Game
from ...game.record import follows
from ..store import Store
from ..store.game_rows import Lineage, Sitting


class Keeper(Watcher):
    """Saves the game whenever a person is asked, and whenever more than a step happens.

    A game is written whole at first, after a take-back, and when it ends or is left. In between,
    only the new actions are, so that a save costs the same however long the game has run.
    """

    def __init__(
        self, table: Table, store: Store, *, mystery: bool = False, replacing: str | None = None
    ) -> None:
        """`replacing` is the saved game that the table resumes, or the one before in its match."""
        self._table, self._games, self._mystery = table, store.games, mystery
        self._game_id, self._game = table.game_id, table.game
        self._saved: tuple[Game, int, bool] | None = None
        """The game, its length, and whether the awaited decision was aided."""
        self._lineage = Lineage.of(table.rules)
        self.earlier_ids: list[str] = []
        """The games so far of a challenge for money, which no match ties together."""
        if replacing and (old := store.games.lineage(replacing)):
            self._carry_on(replacing, old)

    def _carry_on(self, old_id: str, old: Lineage) -> None:
        if old.part != self._lineage.part:
            self._lineage = Lineage.of(self._table.rules, old.match_id, after=old_id)
            return
        self._lineage = old
        if self._table.state.outcome:  # It was left between two games of a match.
            self._table.game_id = self._game_id = old_id
            self._saved = self._moment()

    def _follow(self) -> None:
        """Notice a new game, and whether it is the next in a match."""
        table, last = self._table, self._game
        if table.game_id != self._game_id:
            if last.payoffs and last.rules.after(last.payoffs) == table.rules:
                self._lineage = Lineage.of(table.rules, self._lineage.match_id, self._game_id)
            elif table.earlier and Challenge.at(table):
                self._lineage = Lineage.of(table.rules, after=self._game_id)
                self.earlier_ids.append(self._game_id)
            elif table.deals:
                self._lineage = Lineage.of(table.rules)
            else:
                self._lineage = self._as_guest()
        self._game_id, self._game = table.game_id, table.game

    def _as_guest(self) -> Lineage:
        """One who has started again is dealt a game that is saved, or the next in its match."""
        table, games = self._table, self._games
        if seen := games.lineage(table.game_id):
            self._recall(table.game_id)
            return seen
        for person in table.people.values() if table.rules.match else ():
            for entry in games.latest(person.profile, 1):
                (last, _), old = games.load(entry.game_id), games.lineage(entry.game_id)
                if old and last.number + 1 == table.number and follows(last, table.record()):
                    self._recall(entry.game_id)
                    return Lineage.of(table.rules, old.match_id, after=entry.game_id)
        return Lineage.of(table.rules)

    def _recall(self, game_id: str) -> None:
        """Give the table the earlier games of its match, for the summary and the review."""
        table = self._table
        if table.rules.match:
            games = self._games.load_match(game_id)
            table.earlier = [game for game in games if game.payoffs and game.number < table.number]

    def dealt(self) -> None:
        self._follow()

    def played(self, action: Action, events: Sequence[Event]) -> None:
        if any(not isinstance(event, Moved) for event in events):
            self.save()

    def changed(self) -> None:
        if self._table.prompt:
            self.save()

    def closing(self) -> None:
        if (self._table.state.step or self._is_begun) and not self._table.state.outcome:
            self._saved = None
            self.save()

    @property
    def _is_begun(self) -> bool:
        return self._saved is not None and self._saved[0] is self._table.game

    def _moment(self) -> tuple[Game, int, bool]:
        length = len(self._table.game.actions)
        return self._table.game, length, length in self._table.aided

    def save(self) -> None:
        self._follow()
        table, saved, moment = self._table, self._saved, self._moment()
        if not table.people or moment == saved:
            return
        self._saved = game, length, _ = moment
        if saved and saved[0] is game and not table.state.outcome:
            aided = [index for index in range(saved[1], length + 1) if index in table.aided]
            self._games.save_more(table.game_id, saved[1], game.actions[saved[1] :], aided)
        else:
            people = {seat: each.profile for seat, each in table.people.items()}
            sitting = None if table.is_shared else self._sitting()
            self._games.save(table.game_id, table.record(), people, sitting, self._lineage)

    def _sitting(self) -> Sitting:
        table, challenge = self._table, Challenge.at(self._table)
        return {
            "players": [
                seat.entrant.full_name if isinstance(seat, BotSeat) else f"human:{seat.name}"
                for seat in table.seats
            ],
            "scores": list(map(str, table.banked)),
            "mystery": self._mystery,
            "aided": sorted(table.aided),
            "earlier": list(self.earlier_ids),
            "goes_on": bool(challenge and challenge.winner(table) is None),
        }
