"""Tables at this keyboard."""

from dataclasses import replace
from fractions import Fraction

from ...agents.entrant import Entrant
from ...agents.table.challenge import Challenge
from ...agents.table.seats import YOU, BotSeat, Person, Seat
from ...agents.table.setup import Guest, Human, PlayerChoice, Setup, read_player
from ...agents.table.table import Table
from ...game.dice import fresh_seed
from ...game.errors import InputError
from ...game.record import Player
from ..store import Store
from .keeper import Keeper


def person(store: Store, name: str | None = None, *, shown_as: str | None = None) -> Person:
    """Across a network "You" would confuse the others, so it can be `shown_as` something else."""
    name = name or store.player
    shown = shown_as if shown_as and name == YOU else name
    return Person(shown, name, int(store.settings["zone"]))


def make_seat(choice: PlayerChoice, store: Store, *, hosting: bool = False) -> Seat:
    if isinstance(choice, Human):
        return person(store, choice.name, shown_as="Host" if hosting else None)
    if isinstance(choice, Guest):
        from ...agents.net.link import RemoteSeat  # Local play does not wait for websockets.

        return RemoteSeat()
    return BotSeat(choice, store.log)


def local_table(setup: Setup, store: Store) -> Table:
    seats = [make_seat(choice, store) for choice in setup.players]
    table = Table(setup.rules_for, seats, setup.seed, setup.number)
    table.pace.speed = int(store.settings["speed"])
    table.watchers.append(Keeper(table, store, mystery=setup.mystery))
    return table


def challenge_table(challenge: Challenge, store: Store) -> Table:
    """Where it was left, if it was."""
    if left := store.challenges.left(challenge):
        return resumed_table(left.game_id, store)
    return local_table(challenge.setup(fresh_seed()), store)


def resumed_table(game_id: str, store: Store) -> Table:
    """At the decision where it was left. It builds the board, which can take a second."""
    record, sitting = store.games.load(game_id)
    if record.seed is None:
        raise InputError("This game's dice are not known here, so it cannot be resumed.")
    sitting = sitting or {"players": list(map(_imported, record.players))}
    players = tuple(
        replace(choice, name=player.name) if isinstance(choice, Entrant) and choice.file else choice
        for choice, player in zip(map(read_player, sitting["players"]), record.players, strict=True)
    )
    *earlier, _ = games = store.games.load_match(game_id) if record.rules.match else [record]
    mystery = sitting.get("mystery", False)
    setup = Setup(games[0].rules, players, record.seed, record.number, mystery)
    table = Table(setup.rules_for, [make_seat(p, store) for p in players], setup.seed, setup.number)
    aided = record.aided | set(sitting.get("aided", ()))
    table.deal(record.number, record.actions, aided, record.rules)
    earlier_ids = sitting.get("earlier", [])
    table.earlier = earlier or [store.games.load(each)[0] for each in earlier_ids]
    table.banked = list(map(Fraction, sitting.get("scores", ()))) or table.banked
    table.pace.speed = int(store.settings["speed"])
    if not record.payoffs:
        table.pace.stop()
    # It goes on under a new id, so that a copy which is still playing it cannot write over us.
    keeper = Keeper(table, store, mystery=setup.mystery, replacing=game_id)
    keeper.earlier_ids += earlier_ids
    table.watchers.append(keeper)
    return table


def _imported(player: Player) -> str:
    """A record is only text from somewhere. It never gets to name a file or a command to run."""
    if player.is_bot and not Entrant.names_built_in(player.name):
        raise InputError("An imported game can be resumed only against built-in bots.")
    return player.name if player.is_bot else f"human:{player.name}"
