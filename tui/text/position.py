"""A pasted position in words. They are spoken to whoever has the decision."""

from ...agents.coach.appraisal import Appraisal, leaning
from ...agents.coach.racing import has_rule_of_thumb
from ...game.rules import Rules
from . import explain
from .numbers import equity, percent
from .racing import counting_notes, race_notes, thumb_advice


def setting(rules: Rules, seat: int) -> str:
    """What is being played for."""
    if rules.score is None:
        return "A single game, with the Jacoby rule" if rules.jacoby else "A single game"
    score = f"Match to {rules.match}: you {rules.score[seat]}, they {rules.score[1 - seat]}"
    if rules.is_crawford:
        return f"{score}, Crawford game"
    return f"{score}, after the Crawford game" if rules.post_crawford else score


def headline(appraisal: Appraisal) -> str:
    if appraisal.verdict is None:
        return "Nothing to decide"
    prefix = "They doubled: " if appraisal.pasted.is_doubled else "Your roll: "
    verdict = leaning(appraisal.verdict)
    is_close = appraisal.verdict.is_tie and not verdict.is_tie
    return prefix + explain.headline(verdict).lower() + (" (close)" if is_close else "")


def summary(appraisal: Appraisal) -> str:
    """What to do and why, or why there is nothing to do."""
    if verdict := appraisal.verdict:
        return f"{explain.action(verdict)} {explain.why(verdict)}"
    if appraisal.match_chance is None:
        worth = f"Rolling earns {equity(appraisal.equity * appraisal.pasted.rules.stake, 2)}"
        return f"{why_no_double(appraisal.pasted.rules)} {worth} on average."
    chance = percent(appraisal.match_chance, 1)
    return f"{why_no_double(appraisal.pasted.rules)} You win the match {chance} of the time."


def why_no_double(rules: Rules, seat: int = 0) -> str:
    """Why A, who is on roll, may not double. It is spoken to this seat."""
    if rules.is_crawford:
        return "Nobody may double in the Crawford game."
    if rules.owner == "B":
        owner, roller = ("You", "they") if seat else ("They", "you")
        return f"{owner} own the cube, so {roller} may not double."
    if rules.needs and rules.stake >= rules.needs[0]:
        return f"The stake is already enough to win {'them' if seat else 'you'} the match."
    return "The cube is at its limit."


def notes(appraisal: Appraisal) -> list[str]:
    """What was ignored or assumed, and a right beaver where the tutor does not mention one."""
    pasted, offer = appraisal.pasted, appraisal.offer
    if not (appraisal.is_exact and offer and offer.all_take < 0) or pasted.rules.match:
        return list(pasted.notes)
    who = "you" if pasted.is_doubled else "they"
    beaver = f"Where beavers are allowed, {who} should beaver a double: take, and double again."
    return [*pasted.notes, beaver]


def counting(appraisal: Appraisal) -> list[str]:
    verdict, reply = appraisal.verdict, appraisal.reply
    if verdict is None:
        return counting_notes(appraisal.state, appraisal.pasted.seat)
    notes = race_notes(verdict)
    if reply and reply is not verdict and has_rule_of_thumb(verdict.state.rules):
        notes[-1] += f" To them it says {thumb_advice(reply)}"
    return notes
