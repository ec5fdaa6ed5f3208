"""The end of a sitting or a match: the result, luck, skill, and one decision to look at again."""

from functools import reduce
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical

from ....agents.background import in_thread
from ....agents.coach.sitting import Tally
from ....agents.evaluation import Verdict, evaluated
from ....agents.table.table import Table
from ....game.record import Record
from ....game.rules import Rules
from ...draw.banner import HUGE_FROM, Banner, draw_banner
from ...draw.canvas import BOLD, DIM, FAINT, Canvas, Ink
from ...draw.moments import points_banner
from ...draw.scene import Scene
from ...text import ledger, sentences
from ...text.keys import Key
from ...text.numbers import amount, count, percent, score
from ...text.prompts import short_names
from ...widgets.painted import BoardView, Painted
from ...widgets.text import Words, styled
from ...widgets.tutor_panel import TutorPanel
from ..base.page import Bindings, Page
from .game import ReviewScreen
from .tallies import Tallies

_MOST_GAMES = 10


class Reckoning(Painted):
    """The result, above bars for what it was made of."""

    _shown: tuple[Banner, Tally | None] | None = None

    def show(self, banner: Banner, tally: Tally | None) -> None:
        self._shown = banner, tally
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if not self._shown:
            return
        banner, tally = self._shown
        top = canvas.height - 6
        if tally:
            _draw_ledger(canvas, tally, top)
        else:
            canvas.centre(canvas.width // 2, top + 1, "Adding up…", DIM)
        canvas.height = top - 1
        draw_banner(canvas, banner._replace(weight=HUGE_FROM, has_chips=False))


def _draw_ledger(canvas: Canvas, tally: Tally, top: int) -> None:
    amounts = dict(ledger.entries(tally))
    left = max(0, (canvas.width - 60) // 2)
    if tally.is_match:
        canvas.put(left, top - 1, "What moved your winning chance", DIM)
    reach = (canvas.width - 2 * left - 25) // 2
    most, zero = max(1e-9, *map(abs, amounts.values())), left + 24 + reach
    for y, (name, figure) in enumerate(ledger.rows(tally), start=top):
        canvas.put(left, y, name, DIM if name in amounts else BOLD)
        canvas.right(left + 21, y, figure, BOLD)
        if name in amounts:
            length = round(reach * abs(amounts[name]) / most)
            if amounts[name] > 0:
                canvas.put(zero + 1, y, "■" * length, Ink("good"))
            else:
                canvas.put(zero - length, y, "■" * length, Ink("bad"))
            canvas.put(zero, y, "│", FAINT)


class SummaryScreen(Page):
    ABOUT = (
        "Luck is what the walk gave you, beyond what you could expect. A mistake costs what the "
        "better choice would have earned on average. In the long run, only mistakes count."
    )
    LAST_KEYS = Key("question_mark", "Help"), Key("escape", "Leave")
    BINDINGS: ClassVar[Bindings] = [
        Binding("enter", "play_on", "Play on"),
        Binding("r", "review", "Retry that decision"),
        Binding("s", "side", "Side", tooltip="See it from another seat"),
    ]

    def __init__(self, table: Table, tallies: Tallies, title: str) -> None:
        super().__init__()
        self._table, self._tallies, self._name_of_game = table, tallies, title
        self._records = [*table.earlier, *([table.record()] if table.state.outcome else [])]
        self._scores = table.scores if table.state.outcome or table.rules.match else table.banked
        self._names, self._seat = short_names(table), min(table.people, default=0)
        self._reckoning, self._skill = Reckoning(), Words(id="skill", title="Skill")
        self._games = Words(id="games", title="Game by game")
        self._board, self._tutor = BoardView(), TutorPanel()
        self._tally: Tally | None = None
        self._verdict: Verdict | None = None
        self._remarks: list[str] = []

    def heading(self) -> tuple[str, str]:
        return f"{self._name_of_game}: summary", count(len(self._records), "game")

    def rules_in_play(self) -> Rules:
        return self._table.rules

    def body(self) -> ComposeResult:
        yield Horizontal(
            Vertical(self._reckoning, self._games, self._skill, classes="half"),
            Vertical(self._tutor, self._board, classes="half"),
        )

    def on_mount(self) -> None:
        self.work(self._add_up)

    async def _add_up(self) -> None:
        seat, self._tally, self._verdict = self._seat, None, None
        games = [(await self._tallies.of(each, self.redouble))[seat] for each in self._records]
        tally = reduce(Tally.plus, games)
        if worst := tally.worst:
            evaluator = await evaluated(worst.record.rules)
            self._verdict = await in_thread(lambda: evaluator.explained(worst.answer.verdict.state))
        rows = [_game_row(*each, seat) for each in zip(self._records, games, strict=True)]
        self._games.say(*rows[-_MOST_GAMES:])
        table = self._table
        self._remarks = [line for each in table.seats for line in await each.remarks(table)]
        self._tally = tally
        self.redraw()

    def _banner(self) -> Banner:
        points = self._scores[self._seat]
        if not self._table.rules.match:
            return points_banner(self._names[self._seat], points)
        other, title = self._scores[1 - self._seat], "The match so far"
        if (winner := self._table.match_winner) is not None:
            title = f"{sentences.does(self._names[winner], 'win')} the match"
        role = "good" if points >= other else "bad"
        return Banner(title, f"{amount(points)}-{amount(other)}", role)

    def show_skill(self, tally: Tally) -> None:
        self._skill.say(_skill(tally), *(styled(line, "accent") for line in self._remarks))

    def draw(self) -> None:
        self._reckoning.show(self._banner(), tally := self._tally)
        if tally is None:
            return
        self.show_skill(tally)
        if tally.worst and (verdict := self._verdict):
            state, record = verdict.state, tally.worst.record
            chance = percent(verdict.chance)
            self._tutor.border_title = f"Look again: game {record.number}, at {chance}"
            self._tutor.explain(verdict, tally.worst.answer.said_yes)
        else:
            state = self._records[-1].replay().state
            self._tutor.border_title = "Look again"
            self._tutor.say(styled("Nothing to look at again.", "good", bold=True), _HARDER)
        self._board.show(Scene.still(state, self._names, self._seat))

    def allows(self, action: str) -> bool:
        table = self._table
        return {
            "review": bool(self._tally and self._tally.worst),
            "side": len(table.people) != 1,
        }.get(action, True)

    def action_play_on(self) -> None:
        self.app.pop_screen()
        if self._table.state.outcome and self._table.deals:
            self._table.next_game()

    def action_review(self) -> None:
        assert self._tally and self._tally.worst
        worst = self._tally.worst
        match = self._records if worst.record.rules.match else []
        retry = worst.answer.index_in_game
        self.app.push_screen(ReviewScreen(worst.record, self._seat, None, match, retry))

    def action_side(self) -> None:
        self._seat = (self._seat + 1) % len(self._names)
        self.work(self._add_up)

    def action_back(self) -> None:
        self.app.pop_screen()
        if not self._table.is_shared:  # Leaving that one has a question of its own.
            self.redouble.go_back()


_HARDER = "For harder decisions, try a match, a bear-off or the tour."


def _game_row(record: Record, tally: Tally, seat: int) -> str:
    result = score(record.payoffs[seat]) if record.payoffs else ""
    luck, mistakes = ledger.figure(tally, tally.luck), count(tally.mistakes, "mistake")
    return f"Game {record.number:<4}{result:>6}   luck {luck:>7}   {mistakes}"


def _skill(tally: Tally) -> str:
    won = f"You won {tally.wins} of {count(tally.games, 'game')}"
    if not tally.decisions:
        return f"{won}, and had no close decision to make."
    right = f"{won}, and got {tally.decisions - tally.mistakes} of "
    right += f"{count(tally.decisions, 'close decision')} right."
    if tally.beat_the_book:
        right += f" You used a habit {count(tally.beat_the_book, 'time')}."
    if tally.worst and not (tally.worst.answer.said_yes or tally.worst.answer.verdict.is_reply):
        right += " A wrong wait costs again whenever the token comes back."
    return right
