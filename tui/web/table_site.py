"""A friend's table, for guests in browsers."""

import asyncio
import time
from collections.abc import Sequence
from functools import partial

from ...agents.background import in_thread
from ...agents.coach.question import Answer
from ...agents.coach.review import Grader
from ...agents.evaluation import evaluator_for
from ...agents.net.browser import Browser
from ...agents.net.host import HostTable, guest_name
from ...agents.net.link import RemoteSeat
from ...agents.protocol import Message
from ...agents.table.table import Watcher
from ...game.doubling import may_use_cube
from ...game.errors import RedoubleError
from ...game.events import Action, Decision, Event, is_yes
from ...game.record import Record
from ..text import explain, sentences
from ..text.cube_words import verb
from ..text.numbers import percent
from .files import PageSite
from .table_view import names_for, table_view
from .view import PageView, asking_name, card, choices

_MOST_VERDICTS = 12
_REMEMBERED_WATCHERS = 1000
_LAST_REVIEW_SECONDS = 20
_STOP = "stop"


class TableSite(PageSite, Watcher):
    def __init__(self, table: HostTable) -> None:
        super().__init__()
        self._table = table
        self._seats: dict[str, RemoteSeat] = {}
        self._watchers: list[str] = []
        self._verdicts: dict[RemoteSeat, list[Message]] = {}
        self._reviews: set[asyncio.Task[None]] = set()
        self._reviewing = asyncio.Lock()
        table.watchers.append(self)

    def has_joined(self, key: str) -> bool:
        return key in self._seats or key in self._watchers

    def join(self, browser: Browser, name: str) -> None:
        name = guest_name(name)
        if seat := self._table.open_seat:
            self._seats[browser.key] = seat
            self._sit(browser, seat, name)
        else:
            self._table.check_room_to_watch()
            self._watchers = [*self._watchers[-_REMEMBERED_WATCHERS:], browser.key]

    def arrived(self, browser: Browser) -> None:
        if seat := self._seats.get(browser.key):
            self._sit(browser, seat, seat.name)

    def _sit(self, browser: Browser, seat: RemoteSeat, name: str) -> None:
        seat.sit(browser, name)
        self._table.announce(f"{name} is here.")

    def left(self, browser: Browser) -> None:
        if seat := self._seats.get(browser.key):
            seat.leave()
            self._table.announce(f"{seat.name} is away.")

    @property
    def _question(self) -> str:
        """A name for the open decision, so that an answer can wait out a dropped connection."""
        return f"{self._table.number}.{len(self._table.game.actions)}"

    def answer(self, browser: Browser, question: str, values: list[int]) -> None:
        seat = self._seats.get(browser.key)
        if seat and seat.prompter and question == _STOP:
            seat.prompter.wants_stop = True
        elif seat and question == self._question and values in ([0], [1]):
            seat.hear({"id": seat.awaited, "answer": values[0]})

    def view(self, browser: Browser) -> Message:
        table, seat = self._table, self._seats.get(browser.key)
        if not self.has_joined(browser.key):
            heading = "Take a seat" if table.open_seat else "Watch the game"
            about = "A game of luck, in which all that you choose is when to raise the stake."
            return vars(asking_name(sentences.title(table.rules), heading, about, browser.problem))
        view = table_view(table, table.seats.index(seat) if seat else None)
        if seat:
            self._ask(view, seat)
        else:
            view.status = f"watching {view.status}"
        if verdicts := seat and self._verdicts.get(seat):
            view.cards_title, view.cards = "The tutor, on your decisions", verdicts
        else:
            view.put_rules(table.rules)
        return vars(view)

    def _ask(self, view: PageView, seat: RemoteSeat) -> None:
        table, state, me = self._table, self._table.state, self._table.seats.index(seat)
        if seat.awaited is not None:
            view.put_question(state, names_for(table, me))
            view.ask = {"id": self._question, "choices": choices(state), "sliders": []}
            view.seconds = table.deadline and max(0, table.deadline - time.monotonic())
        elif not state.outcome and me in may_use_cube(table.rules, state.layer):
            if seat.prompter and seat.prompter.wants_stop:
                view.receipt = f"You will be asked as soon as you may {verb(table.rules)}."
            else:
                stop = {"label": "Ask me now", "value": 1}
                view.ask = {"id": _STOP, "choices": [stop], "sliders": []}

    def dealt(self) -> None:
        self.refresh()

    def changed(self) -> None:
        self.refresh()

    def played(self, action: Action, events: Sequence[Event]) -> None:
        self.refresh()
        if self._table.state.outcome and self._seats:
            task = asyncio.create_task(self._review(self._table.record()))
            self._reviews.add(task)
            task.add_done_callback(self._reviews.discard)

    async def _review(self, record: Record) -> None:
        """Send each guest their verdicts. Before the game's end they would give chances away."""
        async with self._reviewing:
            for seat in list(self._seats.values()):
                me = self._table.seats.index(seat)
                try:
                    cards = await in_thread(partial(_verdict_cards, record, me))
                except RedoubleError as error:
                    cards = [card(f"Game {record.number} has no verdicts", [str(error)])]
                self._verdicts[seat] = [*cards, *self._verdicts.get(seat, [])][:_MOST_VERDICTS]
                self.refresh()

    async def finish(self) -> None:
        if self._reviews and self.browsers:
            await asyncio.wait(self._reviews, timeout=_LAST_REVIEW_SECONDS)
        await super().finish()


def _verdict_cards(record: Record, seat: int) -> list[Message]:
    """Mistakes first, the worst on top."""
    evaluator = evaluator_for(record.rules)
    grader, game, own = Grader(evaluator, record.players), record.replay(), []
    for index, (state, action) in enumerate(zip(game.states, game.actions, strict=False)):
        if not isinstance(action, Decision) or action.seat != seat:
            continue
        if not grader.is_repeat(state, is_yes(action)):
            answer = grader.grade(index, state, is_yes(action))
            own += [answer] if answer.verdict.is_real(answer.said_yes) else []
    worst = sorted(own, key=lambda answer: -answer.loss)[:_MOST_VERDICTS]
    cards = [
        _verdict_card(record, answer._replace(verdict=evaluator.explained(answer.verdict.state)))
        for answer in worst
    ]
    return cards or [
        card("Nothing to judge", [f"Game {record.number} gave you no close decision."])
    ]


def _verdict_card(record: Record, answer: Answer) -> Message:
    verdict = answer.verdict
    chance = percent(verdict.chance)
    moment = f"Game {record.number}, with a chance of {chance}."
    if answer.gain:
        rivals = [each.name for seat, each in enumerate(record.players) if seat != verdict.seat]
        reason = explain.beats_the_book(verdict, answer.gain, rivals)
        return card("✓ Well judged", [moment, reason], "good")
    reasons = [
        f"{moment} {explain.action(verdict)}",
        explain.earnings(verdict),
        *explain.reasons(verdict),
    ]
    return card(explain.grade(verdict, answer.said_yes), reasons, "bad" if answer.loss else "good")
