"""One grid for a whole match: the doubling and take points, and one position's verdict."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from itertools import product
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.content import Content

from .....agents.background import in_thread, with_progress
from .....agents.evaluation import Verdict
from .....agents.evaluation.exact import ExactEvaluator
from .....game.progress import Progress
from .....game.rules import Rules
from .....game.solver.scores import Needs, Score, score_grid
from ....draw.overlay import MARKS
from ....text.keys import Key
from ....text.numbers import percent
from ....widgets.keys import KeyBar
from ....widgets.text import Words, styled
from ....widgets.tutor_panel import TutorPanel
from ...base.page import Bindings, Page
from .grid import Cell, Grid, Place
from .survey import Reading, read


class GridKind(NamedTuple):
    name: str
    caption: str


DOUBLE = GridKind("Double", "Double from this chance of the game.")
TAKE = GridKind("Take", "Take with this chance of the game, or more.")
VERDICT = GridKind("Verdict", "What to do in the explorer's position, with {chance}.")
MATCH = GridKind("Match", "Your chance of the match, as the game begins.")


def _game_at(rules: Rules, place: Place) -> Rules:
    """A place is both scores. One past the last stands for the last, after the Crawford game."""
    assert rules.match
    a, b = (min(points, rules.match - 1) for points in place)
    return replace(rules, score=(a, b), post_crawford=rules.match in place)


def _scores(rules: Rules, progress: Progress) -> Mapping[Place, Score]:
    assert rules.match
    grid, scores = score_grid(rules, progress), {}
    for a, b in product(range(rules.match + 1), repeat=2):
        own, other = (max(1, rules.match - points) for points in (a, b))
        scores[a, b] = grid[Needs(own, other, post_crawford=rules.match in (a, b))]
    return scores


class ScoreScreen(Page):
    ABOUT = (
        "Each cell is one score, with nobody yet having doubled. When a player first needs only "
        "1 point, the next game has no doubling: the Crawford game. A * marks the games after it. "
        "After a bear-off, the rest of the match is valued as the backgammon preset."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("1", "view(0)", "Another figure", show=False, key_display="1 to 4"),
        *(Binding(str(index + 1), f"view({index})", show=False) for index in (1, 2, 3)),
        Binding("enter", "use", "Explore this score"),
        Binding("left", "move(0, -1)", "Another score", show=False, key_display="arrows"),
        Binding("right", "move(0, 1)", show=False),
        Binding("up", "move(-1, 0)", show=False),
        Binding("down", "move(1, 0)", show=False),
    ]

    def __init__(self, rules: Rules, spot: int, use: Callable[[Rules], None]) -> None:
        super().__init__()
        assert rules.match and rules.score
        self._rules, self._length, self._spot, self._use = rules, rules.match, spot, use
        last = rules.match - 1
        a, b = (points + (rules.post_crawford and points == last) for points in rules.score)
        # With dice, the chance alone does not settle a decision, so there are no points to show.
        points = [DOUBLE, TAKE] if rules.kind.shows_chances else []
        self._views = [*points, VERDICT, MATCH]
        self._place, self._view, self._status = (a, b), self._views[0], "solving…"
        self._chance = percent(rules.chain.chances[spot][0])
        self._scores: Mapping[Place, Score] = {}
        self._judged: dict[Place, Cell] = {}
        self._reading: Reading | None = None
        self._tabs, self._caption = KeyBar(as_buttons=True), Words(id="caption")
        self._grid = Grid([*map(str, range(rules.match)), f"{last}*"], "You", "Rival's score")
        self._figures, self._tutor = Words(title="Score"), TutorPanel()

    def heading(self) -> tuple[str, str]:
        return f"Every score of a match to {self._length}", self._status or "arrows choose a score"

    def rules_in_play(self) -> Rules:
        return _game_at(self._rules, self._place)

    def body(self) -> ComposeResult:
        yield Horizontal(
            Vertical(self._tabs, self._caption, self._grid, classes="main"),
            Vertical(self._figures, self._tutor, classes="side"),
        )

    def on_mount(self) -> None:
        self.work(self._solve)

    def _progress(self, done: int, total: int) -> None:
        self._status = f"solving… {done / total:.0%}"
        self.redraw()

    async def _solve(self) -> None:
        self._scores = await with_progress(lambda p: _scores(self._rules, p), self._progress)
        self._status = ""
        self.work(self._read)
        self.action_view(0)

    async def _solved(self, place: Place) -> ExactEvaluator:
        return await with_progress(partial(ExactEvaluator.of, _game_at(self._rules, place)), None)

    async def _read(self) -> None:
        self._reading = await in_thread(partial(read, await self._solved(self._place), self._spot))
        self.redraw()

    async def _judge_all(self) -> None:
        """Each score takes a solve, so those nearest the cursor come first."""
        while waiting := self._scores.keys() - self._judged.keys():
            a, b = self._place
            place = min(waiting, key=lambda other: abs(other[0] - a) + abs(other[1] - b))
            exact = await self._solved(place)
            found = await in_thread(partial(exact.verdicts, exact.solution.top, 0, [self._spot]))
            self._judged[place] = _mark(found.get(self._spot))
            self.redraw()

    def _cell(self, place: Place) -> Cell:
        if self._view == VERDICT:
            return self._judged.get(place, Cell("…"))
        score = self._scores[place]
        if self._view == MATCH:
            return _heat(score.chance, 0.5, reach=0.5)
        usual, own = self._scores[0, 0].points[0], score.points[0]
        if self._view == DOUBLE:
            return _heat(own.double, usual.double, reach=0.15)
        return _heat(own.take, usual.take, reach=0.15)

    def draw(self) -> None:
        views = enumerate(self._views, start=1)
        self._tabs.show([Key(str(number), view.name) for number, view in views])
        caption = styled(self._view.caption.format(chance=self._chance), "text", bold=True)
        self._caption.say(caption, *self._legend())
        if not self._scores:
            return
        self._grid.show(self._cell, self._place)
        game, score = _game_at(self._rules, self._place), self._scores[self._place]
        assert game.score
        self._figures.border_title = f"You {game.score[0]}, rival {game.score[1]}"
        own = score.points[0]
        rows = [
            f"From this score you win {score.chance:.1%} of matches.",
            "You never double." if own.double is None else f"Double from {percent(own.double)}.",
            "Nothing to take." if own.take is None else f"Take with {percent(own.take)} or more.",
        ]
        if not game.kind.shows_chances:
            del rows[1:]
        if game.is_crawford:
            rows[1:] = ["The Crawford game: nobody may double."]
        self._figures.say(*rows)
        self._tutor.border_title = f"With a chance of {self._chance}"
        if self._reading and self._reading.verdict:
            self._tutor.explain(self._reading.verdict)
        elif self._reading:
            self._tutor.say("You may not double here.")

    def _legend(self) -> list[Content]:
        rows = [styled("* after the Crawford game, which has no doubling", "dim")]
        if self._view == VERDICT:
            marks = sorted({cell for cell in self._judged.values() if cell.words})
            keys = (styled(m.text, m.role) + styled(f" {m.words}", "dim") for m in marks)
            rows.append(Content("  ").join(keys))
        return rows

    def allows(self, action: str) -> bool:
        return action not in ("view", "move") or bool(self._scores)

    def action_view(self, index: int) -> None:
        if index < len(self._views):
            self._view = self._views[index]
        if self._view == VERDICT:
            self.work(self._judge_all)
        self.redraw()

    def action_move(self, down: int, right: int) -> None:
        self._go_to((self._place[0] + down, self._place[1] + right))

    def on_grid_picked(self, picked: Grid.Picked) -> None:
        self._go_to(picked.place)

    def _go_to(self, place: Place) -> None:
        if place in self._scores:
            self._place = place
            self.work(self._read)
            self.redraw()

    def action_use(self) -> None:
        self.action_back()
        self._use(_game_at(self._rules, self._place))


def _heat(chance: float | None, usual: float | None, reach: float) -> Cell:
    """Tinted by how far it is from the usual figure, and which way."""
    if chance is None:
        return Cell("-")
    lean = 0 if usual is None else (chance - usual) / reach
    return Cell(percent(chance), "a" if lean > 0 else "b", round(0.08 + 0.4 * min(1, abs(lean)), 2))


def _mark(verdict: Verdict | None) -> Cell:
    if verdict is None:
        return Cell("-")
    if verdict.is_tie:
        return Cell("=", "text", 0.2, "either")
    mark, ink = MARKS[best := verdict.advice]
    return Cell(mark, ink.colour, 0.3, str(best))
