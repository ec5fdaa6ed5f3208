"""A game's immutable state, and the one pure function that advances it."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from .boards.board import Board, Position
from .doubling import (
    Layer,
    Replies,
    ReplyKey,
    SeatStanding,
    askers,
    barred,
    decisive_reply,
    opponents,
    settle,
    standing,
    winnings,
)
from .errors import CubeUnavailable, GameOver, OutOfTurn
from .events import (
    Action,
    Beaver,
    Choice,
    Decision,
    Doubled,
    Ended,
    Event,
    Left,
    Moved,
    Offered,
    Replied,
    Resign,
    Roll,
    WentOut,
)
from .rules import SEATS, Rules


class State(NamedTuple):
    """A moment of a game. It waits for `turn` to decide or, if that is None, for a roll."""

    rules: Rules
    board: Board
    position: Position
    step: int
    stake: Fraction
    layer: Layer
    payoffs: tuple[Fraction, ...]
    """What has changed hands so far."""
    to_ask: tuple[int, ...]
    """Those yet to be asked to offer or, during a double, to reply."""
    doubler: int | None = None
    replies: Replies = ()
    outcome: Ended | None = None

    @property
    def turn(self) -> int | None:
        return self.to_ask[0] if self.to_ask else None

    @property
    def decider(self) -> int:
        """`turn`, where there must be one."""
        if self.outcome:
            raise GameOver("The game is over.")
        if not self.to_ask:
            raise OutOfTurn("The game is waiting for a roll, not for a decision.")
        return self.to_ask[0]

    @property
    def spot(self) -> int:
        """The position's index, on a board that can be solved."""
        return self.board.spot(self.position)

    @property
    def standing(self) -> SeatStanding:
        return standing(self.board, self.layer.holders, self.position)

    @property
    def question(self) -> ReplyKey:
        """The reply that is awaited."""
        assert self.doubler is not None
        holders = self.layer.holders
        return ReplyKey.after(self.rules, holders, self.doubler, self.to_ask[0], self.replies)

    def at(self, position: Position) -> "State":
        """The same game, as the token arrives somewhere else."""
        to_ask = askers(self.rules, self.board, self.layer, position)
        return self._replace(position=position, to_ask=to_ask)

    def decision(self, yes: bool) -> Decision:
        """A yes (double, or take) or a no (wait, or fold) from the seat whose turn it is."""
        if self.doubler is None:
            return Decision(self.decider, Choice.DOUBLE if yes else Choice.WAIT)
        return Decision(self.decider, Choice.TAKE if yes else Choice.FOLD)


Transition = tuple[State, tuple[Event, ...]]


def new_game(rules: Rules) -> State:
    board, layer = rules.build_board(), Layer.first(rules)
    to_ask = askers(rules, board, layer, board.opening)
    stake = Fraction(rules.stake)
    return State(rules, board, board.opening, 0, stake, layer, _nothing(rules), to_ask)


def asking(
    rules: Rules,
    layer: Layer,
    position: Position,
    seat: int,
    doubler: int | None = None,
    replies: Replies = (),
) -> State:
    """One decision, taken out of its game: whether to offer or, given a doubler, to take."""
    board = rules.build_board()
    if doubler is None:
        order = askers(rules, board, layer, position)
    else:
        order = tuple(opponents(layer.holders, doubler))
    stake = rules.stake_with(layer.doubles_left)
    to_ask = order[order.index(seat) :]
    return State(rules, board, position, 0, stake, layer, _nothing(rules), to_ask, doubler, replies)


def _nothing(rules: Rules) -> tuple[Fraction, ...]:
    return (Fraction(0),) * rules.players


def advance(state: State, action: Action) -> Transition:
    """The state after an action, and what happened. Raises `IllegalAction`."""
    if state.outcome is not None:
        raise GameOver("The game is over.")
    if isinstance(action, Roll):
        return _roll(state, action)
    if isinstance(action, Resign | Beaver) and not state.rules.kind.is_real:
        raise OutOfTurn("Only real backgammon has beavers and resignations.")
    if isinstance(action, Resign):
        return _resign(state, action)
    _check(state, action)
    seat = action.seat
    if action.choice == Choice.WAIT:
        return _carry_on(state._replace(to_ask=state.to_ask[1:]), ())
    if action.choice == Choice.DOUBLE:
        offered = state._replace(
            doubler=seat,
            to_ask=tuple(opponents(state.layer.holders, seat)),
            replies=(None,) * state.board.players,
        )
        return _ask_next(offered, (Offered(seat, state.stake),))
    took = action.choice == Choice.TAKE
    replied = _ask_next(_with_reply(state, took), (Replied(seat, took),))
    return _beaver(*replied, seat) if isinstance(action, Beaver) else replied


def _check(state: State, decision: Decision) -> None:
    seat, layer = decision.seat, state.layer
    if seat not in range(state.board.players) or decision.choice not in list(Choice):
        raise OutOfTurn("That is not a seat at this table and one of its choices.")
    if decision.choice in (Choice.TAKE, Choice.FOLD):
        if state.doubler is None:
            raise OutOfTurn("There is no double to reply to.")
    elif state.doubler is not None:
        raise OutOfTurn(f"{SEATS[state.to_ask[0]]} must first reply to the double.")
    elif decision.choice == Choice.DOUBLE and seat not in state.to_ask:
        if not layer.doubles_left:
            raise CubeUnavailable("No doubles are left.")
        if state.rules.is_crawford:
            raise CubeUnavailable("Nobody may double in the Crawford game.")
        if seat in barred(state.rules, layer.doubles_left):
            if _is_needless_double(state, seat):
                return
            raise CubeUnavailable(f"The stake is already enough to win {SEATS[seat]} the match.")
        if seat == layer.last_doubler:
            raise CubeUnavailable(f"{SEATS[seat]} made the last double, and must wait for another.")
        if not state.standing.still_in[seat]:
            raise CubeUnavailable(f"{SEATS[seat]} is out.")
        raise CubeUnavailable(f"{SEATS[seat]} may not double until the token moves.")
    if seat != state.turn:
        waiting_for = "a roll" if state.turn is None else SEATS[state.turn]
        raise OutOfTurn(f"The game is waiting for {waiting_for}, not for {SEATS[seat]}.")


def _is_needless_double(state: State, seat: int) -> bool:
    """In real matches people turn a cube that cannot help them. Nobody is asked to here."""
    is_their_turn = seat in state.standing.asking_order and seat != state.layer.last_doubler
    return state.rules.kind.is_real and is_their_turn


def _beaver(state: State, events: tuple[Event, ...], seat: int) -> Transition:
    if not state.layer.doubles_left:
        raise CubeUnavailable("No doubles are left.")
    layer = state.layer._replace(doubles_left=state.layer.doubles_left - 1)
    state = state._replace(layer=layer, stake=2 * state.stake)
    return state, (*events, Doubled(seat, state.stake))


def _resign(state: State, resign: Resign) -> Transition:
    if resign.seat not in (0, 1) or resign.points < 1:
        raise OutOfTurn("A resignation takes a seat at this table, and at least 1 point.")
    won = Fraction(resign.points)
    payoffs = (won, -won) if resign.seat else (-won, won)
    state = state._replace(payoffs=payoffs, to_ask=(), doubler=None, replies=())
    return _end(state, 1 - resign.seat, (), by_fold=False)


def _roll(state: State, roll: Roll) -> Transition:
    if state.turn is not None:
        raise OutOfTurn(f"{SEATS[state.turn]} must decide before the token moves.")
    position = state.board.step(state.position, roll)
    moved = state.at(position)._replace(step=state.step + 1)
    before, after = state.standing, moved.standing
    events: tuple[Event, ...] = (Moved(position, after.chances, roll.move),)
    if before.still_in != after.still_in and not after.stakes:
        changes = enumerate(zip(before.still_in, after.still_in, strict=True))
        events += tuple(WentOut(seat) for seat, (was_in, is_in) in changes if was_in and not is_in)
    return _carry_on(moved, events)


def _with_reply(state: State, took: bool) -> State:
    replies = tuple(took if seat == state.turn else r for seat, r in enumerate(state.replies))
    decided = took == decisive_reply(state.rules)
    return state._replace(replies=replies, to_ask=() if decided else state.to_ask[1:])


def _ask_next(state: State, events: tuple[Event, ...]) -> Transition:
    """Pass over the opponents who are out, and settle the double once nobody is left to ask."""
    while state.turn is not None and not state.standing.still_in[state.turn]:
        if state.rules.reply == "each":
            events += (Replied(state.turn, took=False, asked=False),)
            state = _with_reply(state, took=False)
        else:
            state = state._replace(to_ask=state.to_ask[1:])
    return (state, events) if state.to_ask else _settle(state, events)


def _settle(state: State, events: tuple[Event, ...]) -> Transition:
    doubler, replies = state.doubler, state.replies
    assert doubler is not None
    rivals = opponents(state.layer.holders, doubler)
    folded = [seat for seat in rivals if replies[seat] is False] if any(replies) else rivals
    payments, layer = settle(state.rules, state.layer, doubler, folded)
    state = _paid(state, payments)._replace(doubler=None, replies=())
    if layer is None:
        return _end(state, doubler, events, by_fold=True)
    gone = [seat for seat in rivals if seat not in layer.holders]
    events += tuple(Left(seat, doubler, -payments[seat] * state.stake) for seat in gone)
    state = state._replace(layer=layer, stake=state.stake * state.rules.cube.y)
    return _carry_on(state, (*events, Doubled(doubler, state.stake)))


def _carry_on(state: State, events: tuple[Event, ...]) -> Transition:
    if state.to_ask or not (stakes := state.standing.stakes):
        return state, events
    if state.rules.jacoby and state.layer.last_doubler is None:
        stakes = 1
    winner = state.standing.chances.index(1)
    shares = (stakes * share for share in winnings(state.layer.holders, winner))
    return _end(_paid(state, shares), winner, events, by_fold=False)


def _paid(state: State, per_stake: Iterable[Fraction | int]) -> State:
    both = zip(state.payoffs, per_stake, strict=True)
    return state._replace(payoffs=tuple(so_far + share * state.stake for so_far, share in both))


def _end(state: State, winner: int, events: tuple[Event, ...], *, by_fold: bool) -> Transition:
    outcome = Ended(winner, by_fold, state.payoffs)
    return state._replace(outcome=outcome), (*events, outcome)
