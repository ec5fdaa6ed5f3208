"""One run. A seed, a tier and the answers so far always lead to the same moment."""

from collections.abc import Generator, Iterable

from ...game.boards.board import Position
from ...game.dice import SeededDice, roll
from ...game.events import Choice, Event
from ...game.rules import Rules
from ...game.state import State, advance, new_game
from ..bots.cast import SHARK
from .dealer import Deal, Dealer
from .matchup import Matchup, matchup, shark_that_has
from .moments import (
    Arrived,
    Asked,
    Choosing,
    Chose,
    Cleared,
    Dealt,
    Finished,
    GameEnded,
    Graded,
    Moment,
    Walked,
)
from .offers import Offer, offers_at
from .route import YOU, Stop, Watched, plan
from .scoring import LIFE_LEFT, Grade, ScoredAnswer, Sheet, margin
from .scouting import ScoutedChoice, scouting_report
from .tiers import LIVES, STARS_FOR_A_LIFE

_MOST_IN_A_GAME = 2
"""Questions. Any more, and one game's walk would crowd out the deck."""
_GAMES_APART = 1000
"""Keeps each table's dice the same, however many games the tables before it took."""


def prepare(stop: Stop, seed: int) -> None:
    """Do a table's slow work ahead of time. Any thread may."""
    offers_at(stop, seed)


class Tour:
    def __init__(self, seed: int, tier: int = 1) -> None:
        self.seed, self.tier, self.stops = seed, tier, plan(seed, tier)
        self.sheets: list[Sheet] = []
        self.sightings: list[ScoutedChoice] = []
        """Of the present rival."""
        self.noticed: list[str] = []
        """What the present rival has seen the player do, if it is one that watches."""
        self.answers: list[bool] = []
        """To questions and to offers: all that has to be saved."""
        self.lives = LIVES
        self.stars = 0
        """Toward an extra life. A slip or a mistake loses them."""
        self.is_playing_out = False
        """The game has had its questions, and the player's side is played for them."""
        self._script = self._play()
        self.moment: Moment = next(self._script)

    @property
    def sheet(self) -> Sheet:
        return self.sheets[-1]

    @property
    def wants_answer(self) -> bool:
        return isinstance(self.moment, Asked | Choosing)

    @property
    def is_won(self) -> bool:
        """True from the last decision on, since nothing after it can cost a life."""
        return self.lives > 0 and self.sheet.stop.is_final and self.sheet.is_full

    @property
    def score(self) -> int:
        return self.table_score + (LIFE_LEFT * self.lives if self.is_won else 0)

    @property
    def table_score(self) -> int:
        """Without the bonus for the lives that are left."""
        return sum(sheet.score for sheet in self.sheets)

    @property
    def costliest(self) -> list[tuple[Stop, ScoredAnswer]]:
        """The decisions to look at again, the worst first."""
        missed = [
            (sheet.stop, answer)
            for sheet in self.sheets
            for answer in sheet.answers
            if answer.grade.score < Grade.RIGHT.score
        ]

        def cost(entry: tuple[Stop, ScoredAnswer]) -> tuple[int, float, float]:
            _, answer = entry
            return -answer.grade.score, answer.loss, answer.best.gap

        return sorted(missed, key=cost, reverse=True)

    def advance(self, answer: bool | None = None) -> Moment:
        """On to the next moment. An answer is given exactly when one is wanted."""
        if self.wants_answer != (answer is not None):
            raise ValueError("An answer is wanted." if answer is None else "Nothing was asked.")
        if answer is not None:
            self.answers.append(answer)
        if not isinstance(self.moment, Finished):
            self.moment = self._script.send(bool(answer))
        return self.moment

    def skip(self) -> Moment:
        """On to the next question or offer, or to the end."""
        while not (self.wants_answer or isinstance(self.moment, Finished)):
            self.advance()
        return self.moment

    @classmethod
    def resumed(cls, seed: int, tier: int, answers: Iterable[bool]) -> "Tour":
        """At the first question or offer that has no answer. With none, at its beginning."""
        tour = cls(seed, tier)
        for answer in answers:
            if isinstance(tour.skip(), Finished):
                break
            tour.advance(answer)
            tour.skip()
        return tour

    def _play(self) -> Generator[Moment, bool, None]:
        for stop in map(self._arrive, self.stops):
            self.sheets.append(Sheet(stop))
            self.sightings = scouting_report(stop, self.seed)
            yield Arrived()
            offer = (yield from self._choose(stop)) if stop.number > 1 else None
            yield from self._table(stop, offer)
            if not self.lives:
                break
            yield Cleared(None if stop.is_final else matchup(stop.rules, stop.style).lines())
        yield Finished()

    def _arrive(self, stop: Stop) -> Stop:
        """Sit down at a table. Only now can a shark be told what it has seen."""
        self.noticed = []
        if stop.rival is not SHARK:
            return stop
        sheets = [sheet for sheet in self.sheets if sheet.stop.rules.players == 2]
        answers = (each for sheet in sheets for each in sheet.answers)
        # A star is no error, though the book would call it one.
        seen = [(a.book.state, a.said_yes) for a in answers if a.grade != Grade.BEAT_THE_BOOK]
        watched = Watched(tuple(seen))
        said = shark_that_has(watched).noticed()
        self.noticed = said[:-1] or said  # The last is about its own games, which are yet to come.
        return stop._replace(watched=watched)

    def _choose(self, stop: Stop) -> Generator[Moment, bool, Offer]:
        offers = offers_at(stop, self.seed)
        taken, left = offers if (yield Choosing(offers)) else offers[::-1]
        self.sheet.took_better_offer = taken.worth >= left.worth
        yield Chose(offers, taken)
        return taken

    def _table(self, stop: Stop, offer: Offer | None) -> Generator[Moment, bool, None]:
        dealer, sheet = Dealer(stop, self.seed), self.sheet
        going_on: Rules | None = None
        """The next game of the final, while that match is undecided."""
        while self.lives and (going_on or not sheet.is_full):
            rules = going_on or stop.rules
            if offer:
                deal = Deal(offer.start)
            elif sheet.is_full:
                deal = Deal(new_game(rules))
            else:
                deal = dealer.deal(matchup(rules, stop.style))
            sheet.games += 1
            self.is_playing_out = sheet.is_full
            yield Dealt(deal.start, deal.lead_in, offer)
            end = yield from self._game(deal, dealer)
            offer, going_on = None, end.rules.after(end.payoffs) if stop.is_final else None

    def _game(self, deal: Deal, dealer: Dealer) -> Generator[Moment, bool, State]:
        sheet, state = self.sheet, deal.start
        rival = matchup(state.rules, sheet.stop.style)
        dice = SeededDice(self.seed, sheet.stop.number * _GAMES_APART + sheet.games)
        steps: list[tuple[Position, int]] = []
        asked = 0
        while not state.outcome:
            if state.turn is None:
                step = roll(state, dice)
                state, _ = advance(state, step)
                steps.append((state.position, step.move))
                continue
            is_dealt = deal.is_at_a_question and not state.step and not asked
            is_question = self._is_question(state, rival, dealer, is_dealt)
            if not is_question and state.doubler is None and not rival.says_yes(state):
                state, _ = advance(state, state.decision(False))
                continue
            if steps:
                yield Walked(steps)
                steps = []
            if not is_question:
                state, _ = self._decide(state, rival, rival.says_yes(state))
                continue
            state = yield from self._ask(state, rival)
            dealer.note(sheet.answers[-1])
            if not self.lives:
                return state
            asked += 1
            self.is_playing_out = sheet.is_full or asked == _MOST_IN_A_GAME
        if steps:
            yield Walked(steps)
        yield GameEnded(state)
        return state

    def _is_question(self, state: State, rival: Matchup, dealer: Dealer, is_dealt: bool) -> bool:
        if state.turn != YOU or self.is_playing_out:
            return False
        return is_dealt or (dealer.is_real(rival, state) and not dealer.is_repeat(state))

    def _ask(self, state: State, rival: Matchup) -> Generator[Moment, bool, State]:
        book, best, sheet = rival.book.explained(state), rival.best.explained(state), self.sheet
        twin = next((each for each in sheet.answers if each.mirrors(book, best)), None)
        said_yes = yield Asked(state, book.points, twin)
        answer = ScoredAnswer(book, best, said_yes, margin(sheet.stop, rival.book, state))
        if answer.grade == Grade.MISTAKE:
            self.lives -= 1
        if answer.grade == Grade.BEAT_THE_BOOK:
            self.stars += 1
        elif answer.grade in (Grade.SLIP, Grade.MISTAKE):
            self.stars = 0
        if self.stars == STARS_FOR_A_LIFE:
            self.lives, self.stars, answer = self.lives + 1, 0, answer._replace(wins_a_life=True)
        self.sheet.answers.append(answer)
        state, events = self._decide(state, rival, answer.said_yes)
        yield Graded(answer, events, state)
        return state

    def _decide(self, state: State, rival: Matchup, yes: bool) -> tuple[State, list[Event]]:
        """One decision, and any replies to it that are not the player's."""
        events: list[Event] = []
        while True:
            decision = state.decision(yes)
            if decision.seat != YOU and decision.choice != Choice.WAIT:
                seen = ScoutedChoice(decision.choice, state.standing.chances[decision.seat])
                self.sightings = [*self.sightings, seen]
            state, happened = advance(state, decision)
            events += happened
            if state.doubler is None or state.turn == YOU:
                return state, events
            yes = rival.says_yes(state)
