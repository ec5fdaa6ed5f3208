"""The table with a rival's face on it, and with a challenge's score."""

from collections.abc import Sequence

from textual.app import ComposeResult

from ....agents.coach.question import Answer
from ....agents.evaluation import severity
from ....agents.table.challenge import YOU, Challenge, rivals_at
from ....agents.table.table import Table
from ....agents.table.tempo import beat_seconds
from ....game.errors import RedoubleError
from ....game.events import Action, Doubled, Event
from ...draw.banner import HUGE_FROM, Banner
from ...draw.portraits import Mood
from ...tables.local import challenge_table
from ...text import challenge as words
from ...text.cards import RulesCard
from ...text.keys import Key
from ...text.prompts import Saying, short_names
from ...text.sentences import does
from ...widgets.rival_card import RivalCard, Voice
from ...widgets.scoreboard import Scoreboard
from .challenge_ending import ChallengeEnding, winner_banner
from .table import TableScreen

_OPENING_BEATS = 2


def table_screen(table: Table, title: str = "") -> TableScreen:
    """The screen that suits whoever sits at this table."""
    if challenge := Challenge.at(table):
        return ChallengeScreen(table, challenge)
    return RivalScreen(table, title) if rivals_at(table) else TableScreen(table, title)


class RivalScreen(TableScreen):
    def __init__(self, table: Table, title: str = "") -> None:
        super().__init__(table, title)
        self._voice, self._face = Voice(rivals_at(table), table.seed), RivalCard()
        self._tutor.on_comment = self._react

    def panels(self) -> ComposeResult:
        yield self._face
        yield from super().panels()

    def _react(self, answer: Answer) -> None:
        if answer.gain:
            self._voice.say("outplayed")
        elif severity(answer.loss):
            self._voice.say("gloats")

    def dealt(self) -> None:
        self._voice.mood = Mood.CALM
        super().dealt()

    def played(self, action: Action, events: Sequence[Event]) -> None:
        self._voice.hear(events)
        super().played(action, events)

    def draw(self) -> None:
        super().draw()
        self._face.show(self._voice)
        # Above the tutor's words a small screen has room for one panel: the score, if it matters.
        is_squeezed = self._tutor.is_speaking and self.has_class("-short")
        has_room = not (is_squeezed and self._tutor.panel.is_crowded)
        self._face.display = has_room and not (is_squeezed and self.table.prompt)
        self._situation.display = has_room and not (is_squeezed and self._face.display)


class ChallengeScreen(RivalScreen):
    ABOUT = (
        "Every decision is yours, and the dice count. Nothing can be taken back. A match that "
        "you leave is saved, and the home screen offers it again."
    )

    def __init__(self, table: Table, challenge: Challenge) -> None:
        super().__init__(table, f"{challenge.ladder.title}, against {challenge.name}")
        self.challenge, self._scoreboard = challenge, Scoreboard(challenge, table)
        self._is_opening = False

    def panels(self) -> ComposeResult:
        for panel in super().panels():
            yield panel
            if panel is self._face:
                yield self._scoreboard

    def cards(self) -> list[RulesCard]:
        table, challenge = self.table, self.challenge
        if table.earlier or table.game.actions:
            return []
        tip = words.tip(challenge.rivals[0]) if len(table.seats) == 2 else ""
        about = f"{words.habits(challenge)} {tip}\n{words.goal(challenge)}"
        cards = [
            card for card in super().cards() if card.topic != "match"
        ]  # The goal is told here.
        return [*cards, RulesCard("", f"Meet {challenge.name}", about)]

    def dealt(self) -> None:
        table = self.table
        if table.earlier and not table.game.actions:
            self._open(True)
            self.set_timer(_OPENING_BEATS * beat_seconds(table.pace.speed), self._open)
        super().dealt()

    def _open(self, is_opening: bool = False) -> None:
        """Each game but the first waits a moment, under a banner that says how things stand."""
        self._is_opening = is_opening
        self.table.pace.hold("opening", is_opening)
        self.changed()

    def played(self, action: Action, events: Sequence[Event]) -> None:
        super().played(action, events)
        if self.challenge.winner(self.table) == YOU:
            self.store.challenges.win(self.challenge)

    def draw(self) -> None:
        super().draw()
        self._scoreboard.show()
        self._scoreboard.display, self._situation.display = self._situation.display, False

    def banner(self, usual: Banner | None) -> Banner | None:
        table, challenge, names = self.table, self.challenge, short_names(self.table)
        if usual and challenge.winner(table) is not None:
            return winner_banner(challenge, table)
        if table.state.outcome:
            return usual
        occasion = words.occasion(challenge, table, names)
        if self._is_opening:
            note = words.standing(challenge, table.scores, names)
            if table.rules.is_crawford:
                note += ". No doubling in this game."
            title, weight = occasion or f"Game {len(table.earlier) + 1}", HUGE_FROM * bool(occasion)
            return Banner(title, "", "accent", weight, note, has_chips=False)
        if usual and occasion and isinstance(table.game.history[-1], Doubled):
            return usual._replace(note=f"{occasion}!")
        return usual

    def saying(self) -> Saying:
        table, usual, names = self.table, super().saying(), short_names(self.table)
        if table.earlier and not (table.state.outcome or table.prompt):
            return usual._replace(note=words.last_game(table.earlier[-1], names))
        if not table.state.outcome:
            return usual
        review = Key("r", "Review")
        if (winner := self.challenge.winner(table)) is not None:
            title, keys = f"{does(names[winner], 'win')} the match", (Key("enter", "Go on"), review)
            return Saying(title, usual.text, keys, urgent=True)
        text = usual.text
        if not table.rules.match:
            text += f" {words.standing(self.challenge, table.scores, names)}."
        return Saying(usual.title, text, (Key("enter", "Next game"), review))

    def allows(self, action: str) -> bool:
        return action not in ("take_back", "finish") and super().allows(action)

    def action_go_on(self) -> None:
        if self._is_opening:
            self._open(False)
        else:
            super().action_go_on()

    def after_the_game(self) -> None:
        if (winner := self.challenge.winner(self.table)) is None:
            self.table.next_game()
            return
        self._voice.say("goodbye" if winner == YOU else "wins", winner)
        ending = ChallengeEnding(
            self.table, self._tallies, self.challenge, self._voice, self._again
        )
        self.app.push_screen(ending)

    def _again(self, challenge: Challenge) -> None:
        try:
            self.app.switch_screen(table_screen(challenge_table(challenge, self.store)))
        except RedoubleError as error:
            self.complain(error)
