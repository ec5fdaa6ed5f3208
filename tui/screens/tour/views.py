"""The tour's two views: between tables, and at one."""

from textual.containers import Horizontal, Vertical
from textual.content import Content

from ....agents.tour import moments
from ....agents.tour.run import Tour
from ....agents.tour.scoring import Grade, ScoredAnswer
from ...text import tour as words
from ...text.keys import Key
from ...text.questions import answer_keys, question
from ...widgets.painted import BoardView
from ...widgets.panels import SituationPanel
from ...widgets.rival_card import RivalCard
from ...widgets.text import PromptBox, Words, lines, styled
from .playback import Playback


class Lobby(Vertical):
    """Who and what comes next, the two offers, or how the last table went."""

    def __init__(self) -> None:
        self._rival, self._habit = RivalCard(), Words(id="habit")
        self._twist, self._board = Words(title="Twist", id="twist"), BoardView()
        self._boxes = PromptBox(), PromptBox()
        self._lead = Words(id="lead")
        meeting = Horizontal(Vertical(self._rival, self._habit), self._twist, id="meeting")
        super().__init__(meeting, self._board, self._lead, Horizontal(*self._boxes, id="offers"))

    def show(self, tour: Tour, playback: Playback, moment: moments.Moment | None) -> None:
        """With no moment, the player has come back in the middle of a table."""
        stop, (first, second) = playback.stop, self._boxes
        self._rival.show(playback.voice)
        self._board.show(playback.scene(tour.sightings)._replace(is_still=True, banner=None))
        second.display = self._lead.display = isinstance(moment, moments.Choosing | moments.Chose)
        if isinstance(moment, moments.Cleared):
            self._show_debrief(tour, playback, moment)
            return
        self._twist.border_title = Content(stop.twist.title)
        by_eye = " Your chance is hidden: judge it by eye." if stop.is_hidden else ""
        if stop.warm_ups:
            by_eye = f" After {stop.warm_ups} questions, your chance is hidden."
        if isinstance(moment, moments.Arrived) and not stop.is_scouted:  # The figures can wait.
            self._habit.say(stop.rival.flaw)
            self._twist.say(stop.twist.rule + by_eye)
        else:
            self._habit.say(" ".join([*words.habit(stop), words.habit_from_your_side(stop)]))
            self._twist.say(stop.twist.rule + by_eye, styled(words.hint(stop, tour.tier), "accent"))
        if isinstance(moment, moments.Choosing):
            self._lead.say(styled(words.PICK_ONE, "text"))
            for box, key, offer in zip(self._boxes, "12", moment.offers, strict=True):
                box.show(offer.perk.title, offer.text, [Key(key, "Pick this")])
        elif isinstance(moment, moments.Chose):
            self._show_worths(moment, tour.sheet.took_better_offer)
        elif moment is None:
            first.show("Welcome back", "Your run is as you left it.", [Key("enter", "Play on")])
        else:
            first.show("The tour", words.HOW_IT_WORKS, [Key("enter", "Sit down")])

    def _show_worths(self, moment: moments.Chose, took_better: bool | None) -> None:
        role = "good" if took_better else "bad"
        self._lead.say(styled(words.choice_title(took_better), role, bold=True))
        for box, offer in zip(self._boxes, moment.offers, strict=True):
            is_taken = offer is moment.taken
            is_better = is_taken == took_better
            worth = styled(f"{words.offer_worth(offer)} ", "accent", bold=True)
            text = worth + (offer.perk.lesson if is_better else offer.text)
            keys = [Key("enter", "Sit down")] if is_taken else []
            box.show(offer.perk.title, text, keys, is_taken)

    def _show_debrief(self, tour: Tour, playback: Playback, moment: moments.Cleared) -> None:
        stop = playback.stop
        self._habit.say(" ".join([stop.rival.flaw, *words.exact_habit(stop)]))
        self._twist.border_title = Content(stop.twist.title)
        self._twist.say(*words.debrief(tour.sheet, moment.lines))
        title, key = f"Table {stop.number} is cleared", styled(words.GRADE_KEY, "dim")
        if stop.is_final:
            title, text = (
                f"You have outlasted {stop.rival.name}!",
                lines(words.finale(playback.last_game)),
            )
        elif tour.noticed:
            text = styled("What it noticed. ", "accent") + " ".join(tour.noticed[:2])
        else:
            coming = tour.stops[stop.number]
            rival = f"{coming.rival.name}, {coming.rival.title}"
            stars = words.STARS if stop.number == 1 else ""
            text = lines(f"Next: {coming.twist.title}, against {rival}.", key, styled(stars, "dim"))
        self._boxes[0].show(title, text, [Key("enter", "Go on")])


class AtTable(Horizontal):
    def __init__(self) -> None:
        self._board, self._prompt = BoardView(), PromptBox()
        self._rival, self._habit = RivalCard(), Words(id="habit")
        self._situation, self._note = SituationPanel(), Words(title="Twist")
        side = self._rival, self._habit, self._situation, self._note
        super().__init__(
            Vertical(self._board, self._prompt, classes="main"), Vertical(*side, classes="side")
        )

    def show(self, tour: Tour, playback: Playback, asked: moments.Asked | None) -> None:
        self._show_playback(playback, tour)
        if playback.answer:
            is_mistake = playback.answer.grade == Grade.MISTAKE
            self._show_verdict(
                playback, playback.answer, [Key("enter", "Go on")], with_line=is_mistake
            )
            return
        advice = words.advice(playback.stop, tour.tier, asked) if asked else ""
        self._note.display, self._note.border_title = bool(advice), "Against a perfect rival"
        caution = f"But {playback.stop.rival.name} has a habit." if playback.stop.style else ""
        self._note.say(styled(advice, "accent"), styled(caution, "dim"))
        if asked:
            state = asked.state
            note = words.SECOND_TRY if asked.twin else playback.news
            title, text = question(state, playback.names)
            self._prompt.show(title, text, answer_keys(state), state.doubler is not None, note)
        else:
            self._prompt.show(
                "On to your next decision", "", [Key("enter", "Skip ahead")], note=playback.news
            )

    def look_again(self, playback: Playback, answer: ScoredAnswer, keys: list[Key]) -> None:
        self._show_playback(playback, None)
        self._show_verdict(playback, answer, keys, with_line=True)

    def _show_playback(self, playback: Playback, tour: Tour | None) -> None:
        scene = playback.scene(tour.sightings if tour else ())
        self._board.show(scene._replace(is_still=tour is None))
        self._rival.show(playback.voice)
        self._situation.show(playback.situation())
        # With no score, and nobody holding the cube, the line itself says all that the panel would.
        state, is_tall = playback.state, self.screen.has_class("-tall")
        is_plain = state.rules.kind.is_scale and not state.rules.match
        self._situation.display = is_tall or not is_plain or state.layer.last_doubler is not None
        stated = words.habit(playback.stop) if tour else words.exact_habit(playback.stop)
        # On a short screen, a verdict needs the rows. The board shows the habit too.
        self._habit.display = is_tall or not playback.answer
        self._habit.say(*stated[-1:] if tour and playback.stop.is_scouted else stated)

    def _show_verdict(
        self, playback: Playback, answer: ScoredAnswer, keys: list[Key], *, with_line: bool
    ) -> None:
        text = words.verdict_text(answer, playback.stop, with_line=with_line)
        is_mistake = answer.grade == Grade.MISTAKE
        news = styled(playback.news, "dim")
        self._prompt.show(words.verdict_title(answer), lines(text, news), keys, is_mistake)
        self._note.display, self._note.border_title = True, "Why"
        self._note.say(*words.why(answer, playback.stop))
