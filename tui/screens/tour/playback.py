"""What is on show at a table of the tour, as its moments go by. It needs no screen."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ....agents.table.fog import shown_chances
from ....agents.table.seats import YOU as YOUR_NAME
from ....agents.table.tempo import retelling
from ....agents.tour import moments
from ....agents.tour.route import YOU, Stop
from ....agents.tour.scoring import Grade, ScoredAnswer
from ....agents.tour.scouting import Sighting
from ....game.boards.board import Position
from ....game.engine import State, new_game
from ....game.events import Doubled, Event, Replied
from ...draw.banner import Banner
from ...draw.habit import Tell
from ...draw.moments import result_banner, stake_banner
from ...draw.portraits import Mood
from ...draw.scene import Scene, Step
from ...text import sentences
from ...text.numbers import amount
from ...widgets.panels import Situation

_READING = 1.3
"""Seconds."""


class Playback:
    def __init__(self, stop: Stop, seed: int = 0) -> None:
        """The seed varies what the rival says."""
        self._seed = seed
        self.stop, self.state = stop, new_game(stop.rules)
        self.names = [YOUR_NAME, *stop.rival.names]
        self.path = [Step.of(self.state)]
        self.banner: Banner | None = None
        self.news = ""
        """What has just happened, for the box beneath the board."""
        self.answer: ScoredAnswer | None = None
        """The one whose verdict is being read."""
        self.answered = 0
        """Questions, at this table."""
        self._times_said: Counter[str] = Counter()
        self._has_shown_the_end = False
        self.say(stop.rival.patter.hello)

    @classmethod
    def looking_at(cls, stop: Stop, answer: ScoredAnswer) -> "Playback":
        """For a run that is over, and so has no secrets."""
        playback = cls(stop._replace(is_scouted=False))
        playback._be_at(answer.book.state)
        playback.answer = answer
        playback.say(stop.rival.patter.gloats, Mood.GLAD)
        return playback

    def say(self, patter: str, mood: Mood = Mood.CALM) -> None:
        """Its lines take turns."""
        lines = patter.split("|")
        self.speech, self.mood = lines[(self._seed + self._times_said[patter]) % len(lines)], mood
        self._times_said[patter] += 1

    def play(self, moment: moments.Moment) -> Iterator[float]:
        """Act a moment out. Each number is how many seconds the picture should then stay."""
        self.answer, patter = None, self.stop.rival.patter
        match moment:
            case moments.Dealt(state, lead_in, offer):
                self.path, self.banner, self._has_shown_the_end = [], None, False
                self.mood = Mood.CALM
                is_rematch = self.stop.is_final and _ends_the_match(self.state)
                self.news = "A new game. We join it where it matters."
                if offer:
                    self.news = f"Your pick for this game: {offer.perk.title.lower()}."
                elif is_rematch:
                    self.news = "That match is over. Questions remain, so another begins."
                self.state, positions = state, state.rules.chain.positions
                yield from self._walk([(positions[spot], None) for spot in [*lead_in, state.spot]])
                if offer or is_rematch:
                    yield _READING
            case moments.Walked(steps):
                self.banner = None
                yield from self._walk(steps)
            case moments.Asked(state):
                self.banner = None
                self._be_at(state)
                if state.doubler is not None:
                    self.say(patter.doubles, Mood.GLAD)
            case moments.Graded(answer, events, state):
                self._hear(events[1:], state)  # The verdict's title names the player's own choice.
                self.answer = answer
                if answer.grade == Grade.MISTAKE:
                    self.say(patter.gloats, Mood.GLAD)
                elif answer.grade == Grade.BEAT_THE_BOOK:
                    self.say(patter.outplayed, Mood.HURT)
                self._has_shown_the_end = state.outcome is not None
            case moments.CubeUsed(events, state):
                self._hear(events, state)
                if state.turn != YOU or state.doubler is None:
                    yield _READING
            case moments.GameEnded(state) if not self._has_shown_the_end:
                if not self.state.outcome:
                    self._hear([], state)
                yield _READING
            case moments.Cleared():
                self.say(patter.goodbye)

    def _be_at(self, state: State) -> None:
        self.state = state
        if self.path[-1].position != state.position:
            self.path = [Step.of(state)]

    def _walk(self, steps: Sequence[tuple[Position, int | None]]) -> Iterator[float]:
        stride, seconds = retelling(self.state.rules, len(steps))
        for count, (position, move) in enumerate(steps):
            self.state = self.state._replace(position=position)
            self.path.append(Step.of(self.state, move))
            if count % stride == 0:
                yield seconds

    def _hear(self, events: Sequence[Event], state: State) -> None:
        self._be_at(state)
        patter = self.stop.rival.patter
        told = (sentences.log_line(event, self.names, state.rules) for event in events)
        self.news = " ".join(line[1] for line in told if line)
        replies = [each.took for each in events if isinstance(each, Replied) and each.seat != YOU]
        if replies:
            self.say(*((patter.takes, Mood.CALM) if any(replies) else (patter.folds, Mood.HURT)))
        elif state.outcome and state.payoffs[YOU] > 0:
            self.say(patter.loses, Mood.HURT)
        elif state.outcome:
            self.say(patter.wins, Mood.GLAD)
        if state.outcome:
            self.banner = result_banner(state, self.names, YOU)
            self.news = self.news or f"{sentences.who_won(state.outcome, self.names)}."
        elif events and isinstance(events[-1], Doubled):
            self.banner = stake_banner(state, self.names)

    @property
    def _is_hidden(self) -> bool:
        is_by_eye = self.stop.is_hidden or shown_chances(self.state) is None
        is_warming_up = self.answered < self.stop.warm_ups
        return is_by_eye and not (is_warming_up or self.answer or self.state.outcome)

    def scene(self, sightings: Sequence[Sighting]) -> Scene:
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


def _ends_the_match(state: State) -> bool:
    return bool(state.outcome and state.rules.match) and not state.rules.after(state.payoffs)
