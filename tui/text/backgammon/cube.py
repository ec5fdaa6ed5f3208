"""Why to double, wait, take or fold in real backgammon, from the verdict's own figures."""

from ....agents.coach.backgammon.facts import Facts
from ....agents.coach.backgammon.take_point import TakePoint, worth_of
from ....agents.evaluation import Verdict
from ..numbers import percent
from ..sentences import match_standing

_FEW_LOSERS = 0.15
"""Market losers are about 7% at a close wait, and 39% at a right double."""
_MANY_GAMMONS = 0.15
_LOPSIDED = 1.2
"""A double's risk, over its gain. For money it is 1."""


def reason(verdict: Verdict, facts: Facts) -> str:
    if verdict.is_reply and _is_welcome(verdict) and verdict.chance > 0.5:
        return f"You win {percent(verdict.chance)}, so the higher stake suits you."
    if verdict.is_reply:
        return _take_point(TakePoint.of(verdict))
    if verdict.gets_fold:
        return _past_the_market(verdict)
    chance, losers = percent(verdict.chance), verdict.market_losers
    if verdict.chance < 0.5 and not verdict.best and not verdict.is_tie:
        return f"You win only {chance}, too little to raise the stake."
    if verdict.best and not verdict.is_tie and facts.finishes[1] == 36:
        return f"You win {chance}, and this is your last roll, so double now or never."
    if losers is None:
        return f"You win {chance}, and they should take."
    lost = _market_losers(losers)
    if verdict.is_tie:
        return f"You win {chance}, and {lost}."
    if verdict.best and losers >= _FEW_LOSERS:
        return f"You win {chance}, and {lost}, so double while they still take."
    if verdict.best:
        return f"You win {chance}, enough to gain from a higher stake now."
    if losers < _FEW_LOSERS:
        return f"You win {chance}, but {lost}, so there is no hurry."
    return f"{lost.capitalize()}, but {_price_of_doubling(verdict)}."


def _price_of_doubling(verdict: Verdict) -> str:
    """Why to wait, even with many market losers."""
    state, seat, needs = verdict.state, verdict.seat, verdict.state.rules.needs
    if needs and needs[seat] <= 2 * state.stake < needs[1 - seat]:
        return "at this score they would take and redouble, playing for the whole match"
    gain = worth_of(state, seat, 2) - worth_of(state, seat, 1)
    risk = worth_of(state, seat, -1) - worth_of(state, seat, -2)
    if risk > _LOPSIDED * gain:
        return f"at this score a double risks {percent(risk)} of the match to gain {percent(gain)}"
    keep = "" if state.layer.last_doubler is None else ", which only you can use now"
    here = " at this score" if needs else ""
    return f"you win {percent(verdict.chance)}: too few{here} to hand them the cube{keep}"


def _is_welcome(verdict: Verdict) -> bool:
    """Whether the taker would be the favourite, and so far from any take point."""
    return (verdict.yes if verdict.is_reply else -verdict.all_take) > 0


def _market_losers(share: float) -> str:
    if not share:
        return "they would still take after any two rolls"
    often = f"{'only ' * (share < _FEW_LOSERS)}{percent(share)} of the time"
    return f"two rolls from now they would fold {often} (market losers)"


def _past_the_market(verdict: Verdict) -> str:
    """The rival would fold, so the choice is between a sure stake and playing on."""
    point, gammons = TakePoint.of(verdict), percent(verdict.gammons[verdict.seat])
    has, needs = _told_apart(point)
    fold = f"They win {has} and need {needs} to take, so they should fold"
    if verdict.is_tie:
        return f"{fold}, but playing on is worth about as much."
    if verdict.best:
        return f"{fold}: a sure win beats playing on."
    return f"You are too good: they would fold, but you win a gammon {gammons} of the time."


def _told_apart(point: TakePoint) -> tuple[str, str]:
    """The chance, and the one that is needed."""
    places = int(percent(point.chance) == percent(point.needed))
    return percent(point.chance, places), percent(point.needed, places)


def _take_point(point: TakePoint) -> str:
    has, needs = _told_apart(point)
    said = f"You win {has} {'and' if point.chance >= point.needed else 'but'} need {needs}"
    usual, *shifts = _parts(point)
    moved = [
        f"{'plus' if shift > 0 else 'less'} {abs(shift)} for {cause}"
        for shift, cause in zip(shifts, ("the score", "gammons"), strict=True)
        if shift
    ]
    return (
        f"{said} to take: {', '.join([f'a basic {usual}%', *moved])}."
        if moved
        else f"{said} to take."
    )


def _parts(point: TakePoint) -> tuple[int, int, int]:
    """The usual need, the score's part and the gammons', in whole points that still add up."""
    needed, gammons = round(100 * point.needed), round(100 * point.gammons)
    score = needed - gammons - round(100 * point.usual) if point.score else 0
    return needed - gammons - score, score, gammons


def aside(verdict: Verdict) -> str:
    """What the score, the Jacoby rule or a beaver adds. Often empty."""
    rules = verdict.state.rules
    if verdict.for_money is not None:
        choices = ("fold", "take") if verdict.is_reply else ("wait", "double")
        usual = choices[verdict.for_money]
        standing = match_standing(rules, verdict.seat)
        return f"The score decides it: {standing}. In a single game you would {usual}."
    if rules.match:
        return ""
    if _is_welcome(verdict) and verdict.is_reply:
        return "With the cube you even come out ahead, so you could beaver: redouble, and keep it."
    if _is_welcome(verdict):
        return "If you doubled, they could beaver: redouble, and keep the cube."
    is_dormant = rules.jacoby and verdict.state.layer.last_doubler is None and not verdict.is_reply
    if (
        is_dormant
        and verdict.loss(said_yes=False)
        and verdict.gammons[verdict.seat] >= _MANY_GAMMONS
    ):
        return "By the Jacoby rule, your gammons count only once you have doubled."
    return ""


def figures(verdict: Verdict) -> list[tuple[str, str, str]]:
    """Rows of a label, the reader's figure and the rival's."""
    you, they = verdict.seat, 1 - verdict.seat
    rows = [("Wins", percent(verdict.chances[you]), percent(verdict.chances[they]))]
    if not _is_welcome(verdict):
        needed = percent(TakePoint.of(verdict).needed)
        rows.append(("A take needs", *((needed, "") if verdict.is_reply else ("", needed))))
    rows.append(("Gammons", percent(verdict.gammons[you]), percent(verdict.gammons[they])))
    if not (verdict.is_reply or verdict.gets_fold or verdict.market_losers is None):
        rows.append(("Market losers", percent(verdict.market_losers), ""))
    return rows
