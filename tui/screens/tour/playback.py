"""What is on show at a table of the tour, as its moments go by. It needs no screen."""

from collections.abc import Iterator, Sequence

from ....agents.table.fog import shown_chances
from ....agents.table.seats import YOU as YOUR_NAME
from ....agents.tour import moments
from ....agents.tour.route import YOU, Stop
from ....agents.tour.scoring import Grade, ScoredAnswer
from ....agents.tour.scouting import ScoutedChoice
from ....game.boards.board import Position
from ....game.state import State, new_game
from ...draw.banner import Banner
from ...draw.habit import Tell
from ...draw.moments import banner_after
from ...draw.portraits import Mood
from ...draw.scene import Scene, Step
from ...text import sentences
from ...text import tour as words
from ...text.numbers import amount
from ...widgets.panels import Situation
from ...widgets.rival_card import Voice

_STEPS_SHOWN = 4
"""Before a question. The rest of the way there is skipped."""


class Playback:
    def __init__(self, stop: Stop, seed: int = 0) -> None:
        """The seed varies what the rival says."""
        self.stop, self.state = stop, new_game(stop.rules)
        self.names = [YOUR_NAME, *stop.rival.names]
        self.voice = Voice(dict.fromkeys(range(YOU + 1, len(self.names)), stop.rival), seed)
        self.path = [Step.of(self.state)]
        self.banner: Banner | None = None
        self.news = ""
        """What was skipped on the way to a question, or what its answer led to."""
        self.answer: ScoredAnswer | None = None
        """The one whose verdict is being read."""
        self.answered = 0
        """Questions, at this table."""
        self.last_game: State | None = None

    @classmethod
    def looking_at(cls, stop: Stop, answer: ScoredAnswer) -> "Playback":
        """For a run that is over, and so has no secrets."""
        playback = cls(stop._replace(is_scouted=False))
        playback._be_at(answer.book.state)
        playback.answer = answer
        playback.voice.say("gloats")
        return playback

    def approach(self, passed: Sequence[moments.Moment], asked: State) -> Iterator[State]:
        """Skip what was played for the player, but for the last few steps. Yields after each."""
        self.answer, self.banner, self.voice.mood = None, None, Mood.CALM
        self.news, steps = "later in the same game", list[tuple[Position, int | None]]()
        for moment in passed:
            if isinstance(moment, moments.Dealt):
                self.news, self.path = words.new_game(self.stop, moment.offer), []
                positions = moment.state.rules.chain.positions
                steps = [(positions[spot], None) for spot in [*moment.lead_in, moment.state.spot]]
            elif isinstance(moment, moments.Walked):
                steps += moment.steps
        shown = _STEPS_SHOWN if asked.rules.kind.shows_chances else 0
        for index, (position, move) in enumerate(steps, start=1):
            self.state = asked._replace(position=position)
            self.path.append(Step.of(self.state, move))
            if len(steps) - shown <= index < len(steps):
                yield self.state

    def show(self, moment: moments.Moment, passed: Sequence[moments.Moment] = ()) -> None:
        """One at which the run waits for the player, after those that it has passed."""
        self.answer = None
        match moment:
            case moments.Asked(state):
                self._be_at(state)
                if state.doubler is not None:
                    self.voice.say("doubles")
            case moments.Graded(answer, events, state):
                self._be_at(state)
                self.answer, self.banner = answer, banner_after(events, state, self.names, YOU)
                # The verdict's title names the player's own choice.
                told = (sentences.log_line(event, self.names, state.rules) for event in events[1:])
                self.news = " ".join(line[1] for line in told if line)
                self.voice.hear(events)
                if answer.grade == Grade.MISTAKE:
                    self.voice.say("gloats")
                elif answer.grade == Grade.BEAT_THE_BOOK:
                    self.voice.say("outplayed")
            case moments.Cleared():
                ends = [each.state for each in passed if isinstance(each, moments.GameEnded)]
                self.last_game = ends[-1] if ends else None
                self.voice.say("goodbye")

    def _be_at(self, state: State) -> None:
        self.state = state
        if self.path[-1].position != state.position:
            self.path = [Step.of(state)]

    @property
    def _is_hidden(self) -> bool:
        is_by_eye = self.stop.is_hidden or shown_chances(self.state) is None
        is_warming_up = self.answered < self.stop.warm_ups
        return is_by_eye and not (is_warming_up or self.answer or self.state.outcome)

    def scene(self, sightings: Sequence[ScoutedChoice]) -> Scene:
        state, habit, tell = self.state, self.stop.habit, None
        if self.stop.is_scouted:
            tell = Tell(seen=sightings)
        elif habit:
            tell = Tell((habit.doubles / 100, habit.takes / 100))
        is_studied = self.answer is not None and not state.rules.kind.is_scale
        return Scene(
            state.rules,
            self.path,
            self.names,
            has_figures=not self._is_hidden,
            holders=state.layer.holders,
            banner=None if is_studied else self.banner,
            tell=tell,
        )

    def situation(self) -> Situation:
        state = self.state
        scores = state.rules.score_after(state.payoffs) if state.rules.match else ()
        chances = None if self._is_hidden else state.standing.chances
        return Situation(state, self.names, chances, list(map(amount, scores)))
