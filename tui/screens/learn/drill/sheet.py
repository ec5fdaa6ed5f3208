"""The answers of one set, and what is said of them."""

from collections.abc import Sequence

from textual.content import Content

from .....agents.coach.guesses import GuessAccuracy
from .....agents.coach.question import Answer
from ....text import explain
from ....text.numbers import count, percent
from ....widgets.text import lines, styled


def result(answers: Sequence[Answer]) -> str:
    return f"{sum(not answer.loss for answer in answers)} of {len(answers)} right"


def summary(answers: Sequence[Answer]) -> Content:
    parts: list[Content | str] = [styled("Not one mistake!", "good", bold=True)]
    if missed := [answer for answer in answers if answer.loss]:
        worst = max(missed, key=lambda answer: answer.loss).verdict
        cost = f"{count(len(missed), 'mistake')}. The worst cost {explain.size(worst, worst.gap)}."
        parts = [f"{cost} What you missed comes back in your next set."]
    if errors := [each.guess - each.verdict.chance for each in answers if each.guess is not None]:
        eye = GuessAccuracy.of(errors)
        leaning = {"optimistic": ", mostly too high", "pessimistic": ", mostly too low"}
        how = leaning.get(eye.leaning or "", "")
        parts.append(f"Your guesses were {percent(eye.miss)} off on average{how}.")
    return lines(*parts)


def rows(answers: Sequence[Answer], chosen: int) -> list[Content]:
    listed = []
    for index, answer in enumerate(answers):
        said = explain.chosen(answer.verdict, answer.said_yes)
        pointer = "▶" if index == chosen else " "
        row = f"{pointer} {answer.mark} {said} at {percent(answer.verdict.chance)}"
        listed.append(styled(row, "bad" if answer.loss else "good", bold=index == chosen))
    return listed
