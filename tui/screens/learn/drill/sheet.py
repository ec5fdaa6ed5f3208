"""The answers of one set, and what is said of them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from textual.content import Content

from .....agents.coach.advice import Advice
from .....agents.coach.guesses import Eye
from .....agents.coach.verdict import Verdict
from ....text import explain
from ....text.numbers import count, percent
from ....widgets.text import lines, styled

_CLOSE_GUESS = 0.03


class Answer(NamedTuple):
    """A question, with all that is shown once it has been answered."""

    verdict: Verdict
    is_repeat: bool
    regions: Mapping[int, Advice] | None
    caveat: str
    guess: float | None = None
    said_yes: bool | None = None

    @property
    def chance(self) -> float:
        return self.verdict.state.standing.chances[self.verdict.seat]

    @property
    def loss(self) -> float:
        return 0 if self.said_yes is None else self.verdict.loss(self.said_yes)

    @property
    def mark(self) -> str:
        return "✗" if self.loss else "✓"


def feedback(answer: Answer) -> Content:
    assert answer.said_yes is not None
    verdict = answer.verdict
    if answer.loss:
        best = explain.choice_name(verdict.is_reply, verdict.best)
        cost = f"Your choice gives away {percent(answer.loss)} of the stake, on average."
        parts = [styled(f"✗ The answer: {best}.", "bad", bold=True), Content(cost)]
    else:
        chosen = explain.choice_name(verdict.is_reply, answer.said_yes)
        parts = [styled(f"✓ {chosen} is right.", "good", bold=True)]
    if answer.guess is not None:
        parts.append(_guess_feedback(answer.guess, answer.chance))
    return lines(*parts)


def _guess_feedback(guess: float, chance: float) -> Content:
    text = f"You guessed {percent(guess)}. It is {percent(chance)}: "
    if abs(guess - chance) <= _CLOSE_GUESS:
        return styled(text + "a good eye!", "good")
    return styled(text + ("too hopeful." if guess > chance else "too gloomy."), "accent")


def result(answers: Sequence[Answer]) -> str:
    return f"{sum(not answer.loss for answer in answers)} of {len(answers)} right"


def summary(answers: Sequence[Answer]) -> Content:
    parts: list[Content | str] = [styled("Not one mistake!", "good", bold=True)]
    if losses := [answer.loss for answer in answers if answer.loss]:
        cost = f"{count(len(losses), 'mistake')} gave away {percent(sum(losses))} of a stake."
        parts = [f"{cost} What you missed comes back in your next set."]
    if errors := [each.guess - each.chance for each in answers if each.guess is not None]:
        eye = Eye.of(errors)
        leaning = {"optimistic": ", mostly too high", "pessimistic": ", mostly too low"}
        how = leaning.get(eye.leaning or "", "")
        parts.append(f"Your guesses were {percent(eye.miss)} off on average{how}.")
    return lines(*parts)


def rows(answers: Sequence[Answer], chosen: int) -> list[Content]:
    listed = []
    for index, answer in enumerate(answers):
        said = explain.choice_name(answer.verdict.is_reply, bool(answer.said_yes))
        pointer = "▶" if index == chosen else " "
        row = f"{pointer} {answer.mark} {said} at {percent(answer.chance)}"
        listed.append(styled(row, "bad" if answer.loss else "good", bold=index == chosen))
    return listed
