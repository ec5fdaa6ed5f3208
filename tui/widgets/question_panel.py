"""One question about the cube, apart from any game: before its answer, and after."""

from collections.abc import Sequence

from textual.containers import Horizontal, Vertical

from ...agents.coach.question import Answer, Question
from ...agents.table.fog import shown_chances
from ...game.state import State
from ..draw.scene import Scene
from ..text import explain
from ..text.keys import Key
from ..text.numbers import percent
from ..text.racing import counting_notes
from .painted import BoardView
from .panels import Situation, SituationPanel
from .text import PromptBox, Text, Words, lines, styled
from .tutor_panel import TutorPanel

_CLOSE_GUESS = 0.03


class QuestionPanel(Horizontal):
    def __init__(self, *above: Words) -> None:
        """`above` goes at the top of the column beside the board."""
        self.board, self.prompt, self.situation = BoardView(), PromptBox(), SituationPanel()
        self.tutor, self.rules = TutorPanel(), Words(title="Rules")
        super().__init__(
            Vertical(self.board, self.prompt, classes="main"),
            Vertical(*above, self.situation, self.tutor, self.rules, classes="side"),
        )

    def ask(self, state: State, fog_seed: int = 0, chances: Sequence[float] | None = None) -> None:
        """`chances` are shown where the board would hide them."""
        scene = Scene.as_seen(state, fog_seed)
        self.board.show(scene)
        chances = chances or shown_chances(state, fog_seed)
        self.situation.show(Situation(state, scene.names, chances, in_fog=scene.in_fog))
        self.situation.display, self.tutor.display, self.rules.display = True, False, True
        self.prompt.ask(state, scene.names)

    def tell(self, question: Question, answer: Answer, way_on: Sequence[Key]) -> None:
        verdict = question.verdict
        scene = Scene.still(verdict.state, me=verdict.seat)
        self.board.show(scene._replace(regions=question.regions))
        self.situation.show(Situation(verdict.state, scene.names, verdict.chances))
        self.tutor.explain(verdict)
        self.tutor.display, self.rules.display = True, False
        self.situation.display = not self.tutor.is_crowded
        self.prompt.show("Not quite" if answer.loss else "Right!", feedback(answer), way_on)


def feedback(answer: Answer) -> Text:
    verdict = answer.verdict
    best = f"{answer.mark} The answer is to {explain.chosen(verdict, verdict.best).lower()}."
    worse = "Your choice" if answer.loss else "The other choice"
    said: list[Text] = [
        styled(best, "bad" if answer.loss else "good", bold=True),
        f"{worse} costs {explain.size(verdict, verdict.gap)}.",
    ]
    if answer.guess is None:
        notes = counting_notes(verdict.state, verdict.seat)
        return lines(*said, *(styled(note, "dim") for note in notes[:1]))
    guessed = f"You guessed {percent(answer.guess)}. It is {percent(verdict.chance)}: "
    if abs(answer.guess - verdict.chance) <= _CLOSE_GUESS:
        return lines(*said, styled(guessed + "a good eye!", "good"))
    leaning = "too hopeful." if answer.guess > verdict.chance else "too gloomy."
    return lines(*said, styled(guessed + leaning, "accent"))
