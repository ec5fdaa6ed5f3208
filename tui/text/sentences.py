"""The game in plain sentences."""

from collections.abc import Sequence
from fractions import Fraction

from rich.cells import cell_len, set_cell_size

from ...agents.table.seats import YOU
from ...agents.table.setup import PRESETS
from ...game.doubling import opponents
from ...game.engine import State
from ...game.events import Doubled, Ended, Event, Left, Offered, Replied, WentOut
from ...game.record import Player
from ...game.rules import SEATS, Rules
from .numbers import amount, count

Names = Sequence[str]

REPLY_RULES = {
    "any": "One take binds everybody.",
    "all": "One fold, and everybody pays.",
    "each": "Whoever folds leaves; the rest play on.",
}


def clip(text: str, width: int) -> str:
    return text if cell_len(text) <= width else set_cell_size(text, max(0, width - 1)) + "…"


def column(text: str, width: int) -> str:
    """Exactly this many cells wide."""
    return set_cell_size(clip(text, width), width)


def does(name: str, verb: str) -> str:
    """You double, but Ada doubles."""
    if verb == "is":
        return f"{name} {'are' if name == YOU else 'is'}"
    return f"{name} {verb}{'s' * (name != YOU)}"


def distinct(players: Sequence[Player], width: int) -> list[str]:
    """Names that tell the players apart. Among several people, "you" could be any of them."""
    is_shared = sum(not player.is_bot for player in players) > 1
    names = ["Player" if is_shared and name == YOU else clip(name, width) for name, _ in players]
    return [
        f"{name} {SEATS[seat]}" if names.count(name) > 1 or name == "Player" else name
        for seat, name in enumerate(names)
    ]


def title(rules: Rules) -> str:
    plain = f"{rules.board.capitalize()} {rules.size or ''}".strip()
    plain += f": {rules.reply}" * (rules.players > 2)
    return next((preset.title for preset in PRESETS.values() if preset.rules == rules), plain)


def stand_in_names(state: State, me: int) -> list[str]:
    """For a moment that belongs to no game, as in a drill."""
    rivals = ["Rival"] * 2 if state.rules.players == 2 else [f"Rival {seat}" for seat in SEATS]
    return [YOU if seat == me else rivals[seat] for seat in range(state.rules.players)]


def _object(name: str) -> str:
    return "you" if name == YOU else name


def _listed(names: Names) -> str:
    return " and ".join(map(_object, names))


def _pay(price: Fraction) -> str:
    return f"pay {amount(price)}" if price >= 0 else f"be paid {amount(-price)}"


def describe(rules: Rules) -> str:
    """What the rules mean."""
    x, y = rules.cube
    sentences = [rules.kind.about]
    if rules.jumps:
        sentences.append("It jumps by varying distances.")
    if rules.fog:
        sentences.append("Fog hides the true chances.")
    if rules.doubles == 0:
        return " ".join([*sentences, "There is no doubling."])
    price = f"costs {amount(x)}×" if x >= 0 else f"pays the folder {amount(-x)}×"
    sentences.append(f"A fold {price} the stake, and a take multiplies it by {amount(y)}.")
    if rules.doubles:
        sentences.append(f"The game has {count(rules.doubles, 'double')}.")
    if rules.players > 2:
        sentences.append(REPLY_RULES[rules.reply])
    return " ".join(sentences)


def cube_holder(state: State, names: Names) -> str:
    layer = state.layer
    if not layer.doubles_left:
        return "Nobody may double"
    if layer.last_doubler is None:
        return "Anyone may double"
    others = opponents(layer.holders, layer.last_doubler)
    if len(others) == 1:
        return f"Only {_object(names[others[0]])} may double"
    return f"All but {_object(names[layer.last_doubler])} may double"


def doubles_left(state: State) -> str:
    if state.rules.doubles is None and state.layer.doubles_left > 9:
        return "No limit on doubles"
    return f"{count(state.layer.doubles_left, 'double')} left"


def log_line(event: Event, names: Names) -> tuple[int, str] | None:
    """The seat that an event is about, and what to say of it."""
    match event:
        case Offered(seat):
            return seat, f"{does(names[seat], 'double')}."
        case Replied(seat, _, asked=False):
            return seat, f"{does(names[seat], 'is')} out, and must fold."
        case Replied(seat, took):
            return seat, f"{does(names[seat], 'take' if took else 'fold')}."
        case Left(seat, _, paid):
            return seat, f"{_paid(names[seat], -paid)} and left."
        case Doubled(seat, stake):
            return seat, f"The stake is now {amount(stake)}."
        case WentOut(seat):
            return seat, f"{does(names[seat], 'is')} out."
        case Ended(winner):
            return winner, f"{_winner(event, names)}."
    return None


def _paid(name: str, payoff: Fraction) -> str:
    return f"{name} {'paid' if payoff <= 0 else 'got'} {amount(abs(payoff))}"


def _winner(ended: Ended, names: Names) -> str:
    name, won = names[ended.winner], ended.payoffs[ended.winner]
    return f"{does(name, 'win')} {amount(won)}" if won > 0 else f"{does(name, 'end')} the game"


def question(state: State, names: Names) -> tuple[str, str]:
    """A title, and what each answer would do."""
    seat, (x, y) = state.to_ask[0], state.rules.cube
    to_whom = "" if names[seat] == YOU else f"{names[seat]}: "
    if state.doubler is not None:
        asked = f"{does(names[state.doubler], 'double')}! {to_whom}Take or fold?"
        return asked, _reply_terms(state, names)
    rivals = [names[r] for r in opponents(state.layer.holders, seat) if state.standing.still_in[r]]
    who = _listed(rivals) if len(rivals) == 1 else "each opponent"
    terms = (
        f"If you double, {who} must fold and {_pay(x * state.stake)}, "
        f"or take and play on for a stake of {amount(y * state.stake)}."
    )
    if len(set(state.layer.holders)) > 2:
        terms += f" {REPLY_RULES[state.rules.reply]}"
    elif state.layer.doubles_left > 1:
        terms += " Then only they may double next."
    return f"{to_whom}Double?", terms


def _reply_terms(state: State, names: Names) -> str:
    seat, (x, y), layer = state.to_ask[0], state.rules.cube, state.layer
    fold = f"Fold: {_pay(x * state.stake * layer.holders.count(seat))}"
    take = f"Take: play on for a stake of {amount(y * state.stake)}"
    if len(set(layer.holders)) == 2:
        keep = ", and only you may double next" if layer.doubles_left > 1 else ""
        return f"{fold}, and the game ends.\n{take}{keep}."
    heard = [(name, r) for name, r in zip(names, state.replies, strict=True) if r is not None]
    so_far = " ".join(f"{name} {'took' if took else 'folded'}." for name, took in heard)
    later = _listed([names[r] for r in state.to_ask[1:] if state.standing.still_in[r]][:1])
    later += " or the next" * (len(state.to_ask) > 2 and bool(later))
    match state.rules.reply:
        case "any":
            fold += f", unless a take by {later} binds you" if later else ", as everyone then does"
            take = f"Take: everyone plays on for a stake of {amount(y * state.stake)}"
        case "all":
            fold += ", and so must everyone"
            take += f", unless {later} should fold" if later else ""
        case _:
            fold += " and leave; the others choose for themselves"
    return f"{fold}.\n{take}.\n{so_far}".strip()


def ending(ended: Ended, names: Names) -> tuple[str, str]:
    """Who won, why, and what each paid."""
    whose = "your" if names[ended.winner] == YOU else f"{names[ended.winner]}'s"
    why = f"{whose} double met a fold" if ended.by_fold else f"the token reached {whose} goal"
    rest = [_paid(names[s], payoff) for s, payoff in enumerate(ended.payoffs) if s != ended.winner]
    return _winner(ended, names), f"The game is over: {why}.\n{'. '.join(rest)}."
