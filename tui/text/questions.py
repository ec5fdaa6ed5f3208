"""A question about the cube, with what each answer stands to win and lose."""

from collections.abc import Collection
from fractions import Fraction

from ...agents.table.seats import YOU
from ...game.backgammon.checkers import borne_off
from ...game.boards.backgammon import sides_of
from ...game.doubling import Holders, opponents, settle, winnings
from ...game.state import State
from .cube_words import verb
from .keys import Key
from .numbers import amount
from .sentences import REPLY_RULES, Names, does, listed

_LABEL_WIDTH = 14


def answer_keys(state: State) -> tuple[Key, Key]:
    if state.doubler is not None:
        return Key("t", "Take"), Key("f", "Fold")
    return Key("d", verb(state.rules).capitalize()), Key("space", "Wait")


def question(state: State, names: Names) -> tuple[str, str]:
    """A title, and up to four lines of 47 columns."""
    seat = state.decider
    to_whom = "" if names[seat] == YOU else f"{names[seat]}: "
    if state.doubler is None:
        offer = verb(state.rules).capitalize()
        what = " the stake" if state.rules.cube.y < 1 else ""
        return f"{to_whom}{offer}{what}?", "\n".join(_offer_terms(state, names))
    offered = does(names[state.doubler], verb(state.rules))
    return f"{offered}! {to_whom}Take or fold?", "\n".join(_reply_terms(state, names))


def question_parts(state: State, names: Names) -> tuple[str, list[str], list[tuple[str, str]]]:
    """The same for another layout: its title, its sentences, and its rows as a label and a text."""
    title, text = question(state, names)
    lines = list(filter(None, text.splitlines()))
    rows = [line for line in lines if line[:_LABEL_WIDTH].endswith("  ")]
    terms = [(row[:_LABEL_WIDTH].strip(), row[_LABEL_WIDTH:]) for row in rows]
    return title, [line for line in lines if line not in rows], terms


def _row(label: str, text: str) -> str:
    return f"{label:<{_LABEL_WIDTH}}{text}"


def _result(state: State, points: Fraction) -> str:
    """The whole game's, with whatever has changed hands already."""
    seat, needs = state.decider, state.rules.needs
    total = state.payoffs[seat] + points
    if needs and total >= needs[seat]:
        return "win the match"
    if needs and -total >= needs[1 - seat]:
        return "lose the match"
    if not total:
        return "break even"
    return f"{'win' if total > 0 else 'lose'} {amount(abs(total))}"


def _playing_on(
    state: State, stake: Fraction, holders: Holders, paid: Fraction = Fraction(0)
) -> str:
    seat = state.decider
    rival = opponents(holders, seat)[0]
    won, lost = (paid + stake * winnings(holders, winner)[seat] for winner in (seat, rival))
    if 1 in state.standing.chances:
        return _result(state, won if state.standing.chances[seat] else lost)
    both = f"{_result(state, won)} or {_result(state, lost)}"
    if both == "win the match or lose the match":
        return "win or lose the match"
    if state.rules.kind.is_real and "match" not in both:
        counts = (
            not state.rules.jacoby or stake > state.stake or state.layer.last_doubler is not None
        )
        is_possible = not all(map(borne_off, sides_of(state.position)))
        return f"{both} (gammon: {amount(2 * stake)})" if counts and is_possible else both
    if state.rules.gammons and "match" not in both:
        own, theirs = state.rules.gammons[seat], state.rules.gammons[rival]
        sign = {(True, False): "+", (False, True): "-"}.get((own > 0, theirs > 0), "")
        return f"{both} (gammon: {sign}{amount(2 * stake)})"
    return both


def _after(state: State, doubler: int, folded: Collection[int]) -> str:
    """What the seat that is deciding stands to get, once these have folded."""
    payments, layer = settle(state.rules, state.layer, doubler, folded)
    paid = payments[state.decider] * state.stake
    if layer is None or state.decider not in layer.holders:
        return _result(state, paid)
    return _playing_on(state, state.stake * state.rules.cube.y, layer.holders, paid)


def _bound_to_fold(state: State, doubler: int) -> list[int]:
    """Under `each`, those who are out fold without being asked."""
    rivals = opponents(state.layer.holders, doubler) if state.rules.reply == "each" else []
    return [seat for seat in rivals if not state.standing.still_in[seat]]


def _offer_terms(state: State, names: Names) -> list[str]:
    seat, holders = state.decider, state.layer.holders
    rivals, out = opponents(holders, seat), _bound_to_fold(state, seat)
    asked = [rival for rival in rivals if state.standing.still_in[rival]] or rivals
    wait = _row("If you wait", f"stay at {amount(state.stake)}; you may {verb(state.rules)} later")
    fold, take = _after(state, seat, rivals), _after(state, seat, out)
    if len(asked) == 1:
        offer = verb(state.rules).capitalize()
        return [
            f"{offer}, and {listed([names[asked[0]]])} must fold or take.",
            _row("If they fold", f"{fold}, and the game ends"),
            _row("If they take", take),
            wait,
        ]
    everyone = "both" if len(asked) == 2 else "all"
    if state.rules.reply == "any":
        rows = {f"If {everyone} fold": fold, "If one takes": take}
    elif state.rules.reply == "all":
        rows = {"If one folds": fold, f"If {everyone} take": take}
    else:
        paid = state.stake * state.rules.cube.x * holders.count(max(asked, key=holders.count))
        split = f"{'get' if paid >= 0 else 'pay'} {amount(abs(paid))}, and their corner is yours"
        rows = {f"If {everyone} fold": fold, "If one folds": split, f"If {everyone} take": take}
        return [*(_row(label, text) for label, text in rows.items()), wait]
    return [REPLY_RULES[state.rules.reply], *(_row(*row) for row in rows.items()), wait]


def _reply_terms(state: State, names: Names) -> list[str]:
    doubler, layer = state.doubler, state.layer
    assert doubler is not None
    rivals = opponents(layer.holders, doubler)
    fold, take = _after(state, doubler, rivals), _after(state, doubler, [])
    if len(rivals) == 1:
        rows = [_row("If you fold", f"{fold}, and the game ends"), _row("If you take", take)]
        if layer.doubles_left > 1 and not state.rules.match:
            rows.append(f"After a take, only you may {verb(state.rules)} next.")
        return rows
    later = [names[rival] for rival in state.to_ask[1:] if state.standing.still_in[rival]]
    someone = later[0] if len(later) == 1 else "another"
    note = REPLY_RULES[state.rules.reply]
    if state.rules.reply == "each":
        fold += ", and leave"
        note = f"A fold gives your corner to {listed([names[doubler]])}."
    elif later and state.rules.reply == "any":
        note = f"If {does(someone, 'take')}, you play on even so."
    elif later:
        note = f"If {does(someone, 'fold')}, you must pay even so."
    replies = zip(names, state.replies, strict=True)
    heard = [
        f"{name} {'took' if took else 'folded'}." for name, took in replies if took is not None
    ]
    return [_row("If you fold", fold), _row("If you take", take), note, " ".join(heard)]
