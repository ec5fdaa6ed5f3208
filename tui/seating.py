"""Tables for this program's user: seated, set to their preferences, and saved as they go."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..agents.entrant import Entrant
from ..agents.table.seats import YOU, BotSeat, Person, Seat
from ..agents.table.setup import Guest, Human, PlayerChoice, Setup, read_player
from ..agents.table.table import Table, Watcher
from ..game.errors import InputError
from ..game.events import Action, Event, Roll
from ..game.record import Player
from .store import Store
from .store.games import Sitting


def person(store: Store, name: str | None = None, *, shown_as: str | None = None) -> Person:
    """Across a network "You" would confuse the others, so it can be `shown_as` something else."""
    name = name or store.player
    shown = shown_as if shown_as and name == YOU else name
    return Person(shown, name, int(store.settings["zone"]))


def make_seat(choice: PlayerChoice, store: Store, *, hosting: bool = False) -> Seat:
    if isinstance(choice, Human):
        return person(store, choice.name, shown_as="Host" if hosting else None)
    if isinstance(choice, Guest):
        from ..agents.net.link import RemoteSeat  # Local play does not wait for websockets.

        return RemoteSeat()
    return BotSeat(choice, store.log)


def local_table(setup: Setup, store: Store) -> Table:
    seats = [make_seat(choice, store) for choice in setup.players]
    table = Table(setup.rules_for, seats, setup.seed, setup.number)
    table.pace.speed = int(store.settings["speed"])
    table.watchers.append(Keeper(table, store, mystery=setup.mystery))
    return table


def resumed_table(game_id: str, store: Store) -> Table:
    """At the decision where it was left."""
    record, sitting = store.games.load(game_id)
    if record.seed is None:
        raise InputError("This game's dice are not known here, so it cannot be resumed.")
    sitting = sitting or {"players": list(map(_imported, record.players))}
    players = tuple(
        replace(choice, name=player.name) if isinstance(choice, Entrant) and choice.file else choice
        for choice, player in zip(map(read_player, sitting["players"]), record.players, strict=True)
    )
    setup = Setup(record.rules, players, record.seed, record.number, sitting.get("mystery", False))
    table = Table(setup.rules_for, [make_seat(p, store) for p in players], setup.seed, setup.number)
    table.deal(record.number, record.actions, record.aided | set(sitting.get("aided", ())))
    table.banked = list(map(Fraction, sitting.get("scores", ()))) or table.banked
    table.pace.speed = int(store.settings["speed"])
    table.pace.stop()
    # It goes on under a new id, so that a copy which is still playing it cannot write over us.
    table.watchers.append(Keeper(table, store, mystery=setup.mystery, replacing=game_id))
    return table


def _imported(player: Player) -> str:
    """A record is only text from somewhere. It never gets to name a file or a command to run."""
    if player.is_bot and not Entrant.names_built_in(player.name):
        raise InputError("An imported game can be resumed only against built-in bots.")
    return player.name if player.is_bot else f"human:{player.name}"


class Keeper(Watcher):
    """Saves the game whenever a person is asked, and whenever more than a step happens."""

    def __init__(
        self, table: Table, store: Store, *, mystery: bool = False, replacing: str | None = None
    ) -> None:
        self._table, self._store = table, store
        self._mystery, self._replacing = mystery, replacing
        self._saved: object = None

    def played(self, action: Action, events: Sequence[Event]) -> None:
        if len(events) > isinstance(action, Roll):
            self.save()

    def changed(self) -> None:
        if self._table.prompt:
            self.save()

    def closing(self) -> None:
        if self._table.state.step:
            self.save()

    def save(self) -> None:
        table = self._table
        people = {seat: each.profile for seat, each in table.people.items()}
        moment = table.game_id, table.game, len(table.game.actions), len(table.aided)
        if not people or moment == self._saved:
            return
        sitting = None if table.is_shared else self._sitting()
        if self._store.games.save(table.game_id, table.record(), people, sitting, self._replacing):
            self._saved, self._replacing = moment, None

    def _sitting(self) -> Sitting:
        table = self._table
        return {
            "players": [
                seat.entrant.full_name if isinstance(seat, BotSeat) else f"human:{seat.name}"
                for seat in table.seats
            ],
            "scores": list(map(str, table.banked)),
            "mystery": self._mystery,
            "aided": sorted(table.aided),
        }
