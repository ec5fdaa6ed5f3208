"""What a challenge says: who the rival is, what this game means, and why the match ended so."""

from collections.abc import Sequence
from fractions import Fraction

from ...agents.bots.cast import Rival
from ...agents.coach.sitting import Tally
from ...agents.table.challenge import YOU, Challenge, leader
from ...agents.table.table import Table
from ...game.doubling import opponents, winnings
from ...game.record import Record
from .numbers import amount, score
from .sentences import does

_WORTH_A_WORD = 0.02
"""Of the chance of a match, or of a point."""


def goal(challenge: Challenge) -> str:
    if games := challenge.ladder.games:
        return f"Lead after {games} games to win."
    return f"The first to {challenge.ladder.rules.match} points wins."


def habits(challenge: Challenge) -> str:
    return " ".join(rival.flaw for rival in challenge.rivals)


def tip(rival: Rival) -> str:
    """How to use its habit."""
    if not rival.offsets or rival.ignores_twists:
        return ""
    if rival.offsets[1] > 0:
        return "A double with a fair lead often makes it fold."
    return "So when a double is right, it pays you extra."


def standing(challenge: Challenge, scores: Sequence[Fraction], names: Sequence[str]) -> str:
    ahead = leader(scores)
    if challenge.ladder.games:
        if ahead is None:
            return "Nobody leads"
        return f"{does(names[ahead], 'lead')} with {score(scores[ahead])}"
    points = "-".join(map(amount, sorted(scores, reverse=True)))
    return f"It is {points}" if ahead is None else f"{does(names[ahead], 'lead')} {points}"


def last_game(record: Record, names: Sequence[str]) -> str:
    assert record.payoffs
    most = max(record.payoffs)
    return f"last game: {names[record.payoffs.index(most)]} won {amount(most)}"


def _if_won_by(table: Table, seat: int, stake: Fraction) -> list[Fraction]:
    """The scores, should this seat win the game at this stake."""
    gains = [stake * share for share in winnings(table.state.layer.holders, seat)]
    if table.rules.match:
        gains = [max(Fraction(0), gain) for gain in gains]
    return [points + gain for points, gain in zip(table.scores, gains, strict=True)]


def _match_winner(challenge: Challenge, table: Table, scores: Sequence[Fraction]) -> int | None:
    """Should this game end with these scores."""
    length = table.rules.match
    is_over = max(scores) >= length if length else challenge.is_last_game(table)
    return leader(scores) if is_over else None


def prospects(challenge: Challenge, table: Table) -> list[str]:
    """What each way for this game to end would mean. Each fits beside the cube."""
    state = table.state
    if YOU not in state.layer.holders:
        return ["You have folded."]
    rivals = opponents(state.layer.holders, YOU)
    rival = max(rivals, key=table.scores.__getitem__)  # Losing to the nearest is the worst.

    def meaning(seat: int, stake: Fraction) -> str:
        scores = _if_won_by(table, seat, stake)
        if (winner := _match_winner(challenge, table, scores)) is not None:
            won = "match won!" if seat == YOU else "you win anyway"
            return won if winner == YOU else "match lost"
        if table.rules.match:
            how = {None: "tie", YOU: "lead"}.get(leader(scores), "trail")
            return f"{how} {amount(scores[YOU])}-{amount(scores[rival])}"
        return f"total {score(scores[YOU])}"

    if state.doubler is not None and len(rivals) > 1:
        return []  # The stake is about to change, and who plays on for it is not yet known.
    if state.doubler in (None, YOU):
        return [f"Win: {meaning(YOU, state.stake)}", f"Lose: {meaning(rival, state.stake)}"]
    return [
        f"Fold: {meaning(rival, state.stake)}",
        f"Take+win: {meaning(YOU, 2 * state.stake)}",
        f"Take+lose: {meaning(rival, 2 * state.stake)}",
    ]


def occasion(challenge: Challenge, table: Table, names: Sequence[str]) -> str:
    """Empty unless this game, at its present stake, can end the match."""
    if challenge.is_last_game(table):
        is_extra = len(table.earlier) >= (challenge.ladder.games or 0)
        return "A tie-break" if is_extra else "The last game"
    endings = (_if_won_by(table, seat, table.state.stake) for seat in range(len(names)))
    able = [seat for each in endings if (seat := _match_winner(challenge, table, each)) is not None]
    if len(able) > 1:
        return "This game decides the match"
    return f"{names[able[0]]} can win the match now" if able else ""


def luck_or_skill(tally: Tally, has_won: bool) -> str:
    """Who played better, and whether luck agreed."""
    edge = tally.gifts - tally.cost
    if abs(edge) < _WORTH_A_WORD:
        return "There was little between you, so luck decided it."
    if edge > 0 and has_won:
        helped = "and were lucky too" if tally.luck > 0 else "and beat bad luck as well"
        return f"You played better, {helped}."
    if edge > 0:
        return "You played better, but luck was against you."
    if has_won:
        return "You made the costlier mistakes, but luck was kind."
    hurt = "and luck did not help" if tally.luck < 0 else "and luck was not to blame"
    return f"You made the costlier mistakes, {hurt}."
