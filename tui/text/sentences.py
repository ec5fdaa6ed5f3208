"""The game in plain sentences."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from rich.cells import cell_len, set_cell_size

from ...agents.table.presets import PRESETS
from ...agents.table.seats import YOU
from ...game.doubling import may_use_cube
from ...game.events import Doubled, Ended, Event, Left, Offered, Replied, WentOut
from ...game.record import Player
from ...game.rules import SEATS, Rules
from ...game.state import State
from .cube_words import verb
from .numbers import amount, count, percent

Names = Sequence[str]

NO_LIMIT = "No limit on doubles"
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


def does(name: str, action: str) -> str:
    """You double, but Ada doubles."""
    if action == "is":
        return f"{name} {'are' if name == YOU else 'is'}"
    return f"{name} {action}" if name == YOU else f"{name} {action}s"


def wins_or_loses(name: str, points: Fraction) -> str:
    return f"{does(name, 'win' if points >= 0 else 'lose')} {amount(abs(points))}"


def distinct(players: Sequence[Player], width: int) -> list[str]:
    """Names that tell the players apart. Among several people, "you" could be any of them."""
    is_shared = sum(not player.is_bot for player in players) > 1
    names = ["Player" if is_shared and name == YOU else clip(name, width) for name, _ in players]
    # Unquoted, "never doubles." would say the opposite of what has happened.
    names = [f"“{name}”" if name == "never" else name for name in names]
    return [
        f"{name} {SEATS[seat]}" if names.count(name) > 1 or name == "Player" else name
        for seat, name in enumerate(names)
    ]


def title(rules: Rules) -> str:
    """What to call these rules: their preset's title, whatever the score or the deal."""
    first = replace(rules, score=None, post_crawford=False, owner=None, stake=1, jacoby=False)
    for preset in PRESETS.values():
        is_dealt = preset.mystery and preset.options == {"board": rules.board}
        if preset.rules == first or is_dealt:
            return preset.title
    plain = f"{rules.board.capitalize()} {rules.size or ''}".strip()
    if rules.match:
        return f"{plain}: match to {rules.match}"
    return f"{plain}: {rules.reply}" if rules.players > 2 else plain


def stand_in_names(state: State, me: int) -> list[str]:
    """For a moment that belongs to no game, as in a drill."""
    rivals = ["Rival"] * 2 if state.rules.players == 2 else [f"Rival {seat}" for seat in SEATS]
    return [YOU if seat == me else rivals[seat] for seat in range(state.rules.players)]


def _object(name: str) -> str:
    return "you" if name == YOU else name


def listed(names: Names) -> str:
    return " and ".join(map(_object, names))


def twists(rules: Rules) -> list[str]:
    """What the rules add to the board, beside the cube."""
    sentences = []
    if rules.jumps:
        sentences.append("The token jumps by varying distances.")
    if rules.fog:
        sentences.append("Fog hides the true chances.")
    if rules.gammons:
        rates = " and ".join(percent(rate) for rate in dict.fromkeys(rules.gammons))
        sentences.append(f"{rates} of wins at the end are gammons, which pay twice.")
    if rules.jacoby:
        sentences.append("Gammons count only once the cube has been turned.")
    if rules.match:
        sentences.append(f"The first to {count(rules.match, 'point')} wins the match.")
    return sentences


def describe(rules: Rules) -> str:
    """What the rules mean."""
    x, y = rules.cube
    sentences = [rules.kind.about, *twists(rules)]
    if rules.doubles == 0:
        return " ".join([*sentences, "There is no doubling."])
    price = f"costs {amount(x)}×" if x >= 0 else f"pays the folder {amount(-x)}×"
    sentences.append(f"A fold {price} the stake, and a take multiplies it by {amount(y)}.")
    if rules.doubles:
        sentences.append(f"The game has {count(rules.doubles, 'double')}.")
    if rules.players > 2:
        sentences.append(REPLY_RULES[rules.reply])
    return " ".join(sentences)


def match_standing(rules: Rules, seat: int) -> str:
    assert rules.score
    own, theirs = rules.score[seat], rules.score[1 - seat]
    if own == theirs:
        return f"it is {own}-{theirs}, playing to {rules.match}"
    return f"you {'lead' if own > theirs else 'trail'} {own}-{theirs}, playing to {rules.match}"


def cube_holder(state: State, names: Names) -> str:
    layer, offer = state.layer, verb(state.rules)
    may = may_use_cube(state.rules, layer)
    if not may:
        return f"Nobody may {offer}"
    if len(may) == 1:
        return f"Only {_object(names[may[0]])} may {offer}"
    if layer.last_doubler is None:
        return f"Anyone may {offer}"
    return f"All but {_object(names[layer.last_doubler])} may {offer}"


def doubles_left(state: State) -> str:
    if state.rules.is_crawford:
        return "in this one game"
    if state.rules.match and not may_use_cube(state.rules, state.layer):
        return "at this score"
    if state.rules.doubles is None and state.layer.doubles_left > 9:
        return NO_LIMIT
    return f"{count(state.layer.doubles_left, 'double')} left"


def log_line(event: Event, names: Names, rules: Rules) -> tuple[int, str] | None:
    """The seat that an event is about, and what to say of it."""
    match event:
        case Offered(seat):
            return seat, f"{does(names[seat], verb(rules))}."
        case Replied(seat, _, asked=False):
            return seat, f"{does(names[seat], 'is')} out, and must fold."
        case Replied(seat, took):
            return seat, f"{does(names[seat], 'take' if took else 'fold')}."
        case Left(seat, doubler, paid):
            heir = _object(names[doubler])
            return seat, f"{_paid(names[seat], -paid)} and left. That corner now wins for {heir}."
        case Doubled(seat, stake):
            return seat, f"The stake is now {amount(stake)}."
        case WentOut(seat):
            return seat, f"{does(names[seat], 'is')} out."
        case Ended(winner):
            return winner, f"{who_won(event, names)}."
    return None


def _paid(name: str, payoff: Fraction) -> str:
    return f"{name} {'paid' if payoff <= 0 else 'got'} {amount(abs(payoff))}"


def who_won(ended: Ended, names: Names) -> str:
    name, won = names[ended.winner], ended.payoffs[ended.winner]
    return f"{does(name, 'win')} {amount(won)}" if won > 0 else f"{does(name, 'end')} the game"


def _why_it_ended(state: State, winner: str) -> str:
    assert state.outcome
    if state.outcome.by_fold:
        return "it ended in a fold"
    whose, stakes = "your" if winner == YOU else f"{winner}'s", state.standing.stakes
    if not state.rules.kind.is_real:
        return "a gammon, which counts twice" if stakes > 1 else f"{whose} goal was reached"
    if not stakes:
        return "the loser gave up"
    if max(state.payoffs) == state.stake:
        return f"{whose} last checker is off"
    name, times = ("gammon", "twice") if stakes == 2 else ("backgammon", "three times")
    return f"a {name}! The loser has no checker off, so it counts {times}"


def ending(state: State, names: Names) -> tuple[str, str]:
    """Who won, why, and what each paid."""
    ended = state.outcome
    assert ended
    why = _why_it_ended(state, names[ended.winner])
    rest = [_paid(names[s], payoff) for s, payoff in enumerate(ended.payoffs) if s != ended.winner]
    return who_won(ended, names), f"The game is over: {why}.\n{'. '.join(rest)}."
