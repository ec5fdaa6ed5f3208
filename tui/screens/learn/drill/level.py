"""What the backgammon drill says of the player's level, and the help that it gives there."""

from .....agents.coach.backgammon.kinds import PositionKind
from .....agents.coach.backgammon.levels import LEVELS, Aid
from .....agents.coach.backgammon.take_point import USUAL
from .....agents.coach.question import Question
from .....agents.evaluation import Verdict
from ....text.numbers import percent
from ....widgets.text import Text, styled

_POSSIBLE, _WORTH_COUNTING = 0.001, 0.02
"""Chances of a gammon."""


def title(level: int) -> str:
    return f"Level {level} of {len(LEVELS)}"


def about(level: int) -> str:
    return f"{title(level)}: {LEVELS[level - 1].title.lower()}, {LEVELS[level - 1].aid.value}."


def moved(before: int, after: int) -> str:
    if after == before:
        return f"still level {after}"
    return f"{'up' if after > before else 'down'} to level {after}"


def advice(level: int, position_kind: PositionKind | None, question: Question) -> list[Text]:
    """For the panel beside a question. It never depends on the answer."""
    topic, tip, aid, *_ = LEVELS[level - 1]
    said: list[Text] = [styled(topic, "text", bold=True), tip]
    verdict = question.verdict
    if question.is_repeat:
        said = [styled("You have met this one before", "text", bold=True)]
    elif position_kind:
        said = [styled(f"{position_kind.plural.capitalize()}, {aid.value}", "text", bold=True)]
    if aid is Aid.SHOWN:
        own, theirs = verdict.gammons[verdict.seat], verdict.gammons[1 - verdict.seat]
        if max(own, theirs) >= _POSSIBLE:
            said.append(f"Gammons, which pay twice: you {percent(own)}, they {percent(theirs)}.")
        has_gammons = max(own, theirs) >= _WORTH_COUNTING
        said.append(styled(_rule_of_thumb(verdict, has_gammons), "accent"))
    return [*said, styled("+ and - change the level.", "dim")]


def _rule_of_thumb(verdict: Verdict, has_gammons: bool) -> str:
    if verdict.state.rules.match:
        return (
            f"For money, double from about 70% and take from {percent(USUAL)}. A score moves both."
        )
    if verdict.is_reply:
        more = ", plus half of their gammons, less half of yours" if has_gammons else ""
        return f"A take needs about {percent(USUAL)}{more}."
    if has_gammons:
        return "Double from about 70%, or 65% with many gammons. With very many, play on for one."
    return "Double from about 70%, or from 50% on your last roll."
