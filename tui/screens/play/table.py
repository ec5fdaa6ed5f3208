"""The table."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.events import Resize

from ....agents.background import solved
from ....agents.table.fog import seen_corners
from ....agents.table.table import Table, Watcher
from ....game.engine import State
from ....game.errors import RedoubleError
from ....game.events import Action, Decision, Event, Roll
from ...draw.scene import Scene, Step, walk_of
from ...text import explain, sentences
from ...text.numbers import score
from ...text.prompts import Saying, may_double, saying, short_names
from ...widgets.painted import BoardView
from ...widgets.panels import GameGraph, Situation, SituationPanel
from ...widgets.text import Log, PromptBox
from ..base.page import Bindings, Page
from .tutor import Tutor


class TableScreen(Page, Watcher):
    ABOUT = (
        "The token walks by itself, and waits whenever you may double and your chance is in your "
        "'ask me' zone. Hinted and retaken decisions stay out of your rating."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("d", "double", "Double, or stop to", show=False),
        Binding("space", "roll", "No double, or one step", show=False),
        Binding("t", "reply(True)", "Take", show=False),
        Binding("f", "reply(False)", "Fold", show=False),
        Binding("enter,n", "next_game", "Next game", show=False),
        Binding("r", "review", "Review the game", show=False),
        Binding("h", "hint", "Hint"),
        Binding("o", "overlay", "Regions", tooltip="Show the doubling regions"),
        Binding("u", "take_back", "Undo", tooltip="Take your last decision back"),
        Binding("c", "tutor", "Tutor", tooltip="Tutor: off, comment or warn"),
        Binding("plus,equals_sign", "speed(1)", "Faster", key_display="+"),
        Binding("minus", "speed(-1)", "Slower", key_display="-"),
        Binding("p", "pause", "Pause", show=False),
        Binding("left_square_bracket", "zone(1)", "Ask me sooner", show=False, key_display="["),
        Binding("right_square_bracket", "zone(-1)", "Ask me later", show=False, key_display="]"),
    ]

    def __init__(self, table: Table, title: str = "") -> None:
        super().__init__()
        self.table, self._name_of_game = table, title or sentences.title(table.rules)
        self._board, self._prompt, self._log = BoardView(), PromptBox(), Log()
        self._situation, self._graph = SituationPanel(), GameGraph()
        self._tutor = Tutor(table, self._log)
        self._path: list[Step] = []
        self._problem: str | None = None
        self._has_started = self._is_stale = False

    def body(self) -> ComposeResult:
        yield Horizontal(
            Vertical(self._board, self._prompt, classes="main"),
            Vertical(self._situation, self._graph, self._tutor.panel, self._log, classes="side"),
        )

    def heading(self) -> tuple[str, str]:
        table = self.table
        status = [f"speed {table.pace.speed}"]
        if table.people and table.allows_hints:
            status.append(f"tutor {self.store.settings['tutor']}")
        if not table.is_shared:
            status.append(f"seed {table.seed}")
        return self._name_of_game, " · ".join([*status, f"game {table.number}"])

    def on_mount(self) -> None:
        self.table.watchers.append(self)
        self.dealt()
        # The first frame comes before anything that loads SciPy.
        self.call_after_refresh(self._start)

    def _start(self) -> None:
        self._has_started = True
        self.work(self._run)
        self._call_tutor()

    def _call_tutor(self) -> None:
        if self._has_started and self.table.people and not self._tutor.solution:
            self.work(self._wake_tutor)

    async def _wake_tutor(self) -> None:
        solution = self._tutor.solution = await solved(self.table.rules)
        if not solution.is_perfect:
            self._log.add(explain.caveat(solution))
        if self.table.rules.fog:
            self._log.add("In fog, the tutor's comments wait for the review.")
        self.redraw()

    async def _run(self) -> None:
        try:
            await self.table.run()
        except RedoubleError as error:
            self._problem = str(error)
            self.redraw()

    def on_unmount(self) -> None:
        self.table.watchers.remove(self)
        self.table.close()

    def on_screen_suspend(self) -> None:
        self.table.pace.hold("hidden", not self.table.is_shared)

    def on_screen_resume(self) -> None:
        self.table.pace.hold("hidden", False)

    def on_resize(self, event: Resize) -> None:
        self.call_next(lambda: self.table.pace.hold("too small", self.is_too_small))
        self.call_after_refresh(self.redraw)

    def _step(self, state: State, move: int | None = None) -> Step:
        return Step(state.spot, seen_corners(state, self.table.number), move)

    def dealt(self) -> None:
        game = self.table.game
        self._path = walk_of(game, self._step)
        self._tutor.start_game()
        self._call_tutor()
        if self.table.is_connected:
            since = f", from step {game.state.step}" * bool(game.actions)
            self._log.add(f"Game {self.table.number}{since}.", "text")
        self._narrate(game.history)
        self.redraw()

    def played(self, action: Action, events: Sequence[Event]) -> None:
        table = self.table
        self._narrate(events)
        if isinstance(action, Roll):
            self._path.append(self._step(table.state, action.move))
        elif isinstance(action, Decision) and action.seat in table.people:
            self._tutor.notice(table.game.states[-2], action)
        self._tutor.comment(self.store.settings["tutor"])
        if table.state.outcome and table.people:
            self.app.run_worker(self.redouble.review(table.record(), table.game_id))
        if events:
            self.changed()

    def changed(self) -> None:
        """A step and the question that follows it arrive together, and make one frame."""
        if not self._is_stale:
            self._is_stale = True
            self.call_later(self.redraw)

    def told(self, text: str) -> None:
        self._log.add(text, "accent")

    def _narrate(self, events: Sequence[Event]) -> None:
        for event in events:
            if line := sentences.log_line(event, short_names(self.table)):
                self._log.add(line[1], line[0])

    def draw(self) -> None:
        table, state, self._is_stale = self.table, self.table.state, False
        names, people = sentences.distinct(table.players, 40), table.people
        me = min(people, default=0)
        in_fog = table.rules.fog and not state.outcome
        # In hot-seat play the regions are those of whoever is deciding.
        if self._tutor.shows_regions and state.turn in people and state.doubler is None:
            me = state.turn or 0
        zone = people[me].zone(table) if may_double(table) else None
        regions = self._tutor.regions(me if state.doubler is None else state.doubler)
        side = me if regions is None or state.doubler is None else state.doubler
        self._board.show(Scene(table.rules, self._path, names, side, in_fog, zone, regions))
        is_hidden = not (table.rules.kind.shows_chances or in_fog or state.outcome)
        is_hidden &= not self._tutor.is_hinting and regions is None
        chances = None if is_hidden else table.seen_chances
        scores, statuses = list(map(score, table.scores)), [seat.status for seat in table.seats]
        self._situation.show(Situation(state, names, chances, scores, statuses, in_fog))
        steps = self._path[:: 1 + len(self._path) // 150]
        self._graph.display = not is_hidden and (
            self.has_class("-tall") or not self._tutor.is_speaking
        )
        seats = [me] if len(names) == 2 else range(len(names))
        self._graph.show({s: [step.chances[s] for step in steps] for s in seats}, 1 / len(names))
        self._tutor.panel.display = self._tutor.is_speaking
        title, text, keys, urgent = self.saying()
        self._prompt.show(title, text, keys, urgent=urgent)

    def saying(self) -> Saying:
        return (
            Saying("The game has stopped", self._problem) if self._problem else saying(self.table)
        )

    def allows(self, action: str) -> bool:
        table, state = self.table, self.table.state
        is_live = not state.outcome and not self._problem
        is_reply = state.doubler is not None
        return {
            "double": may_double(table) and is_live,
            "roll": is_live and not is_reply,
            "reply": bool(table.prompt) and is_reply,
            "next_game": bool(state.outcome) and table.deals,
            "review": bool(state.outcome),
            "hint": bool(table.prompt) and self._tutor.is_ready,
            "overlay": self._tutor.is_ready,
            "take_back": table.can_take_back,
            "tutor": bool(table.people) and table.allows_hints,
            "speed": table.deals,
            "pause": is_live,
            "zone": bool(table.people),
        }.get(action, True)

    def _answer(self, said_yes: bool) -> None:
        if self._tutor.lets_pass(said_yes, self.store.settings["tutor"]):
            if self._tutor.shows_regions:
                self.table.aid()
            self.table.answer(said_yes)
        else:
            self.redraw()

    def action_double(self) -> None:
        if self.table.prompt:
            self._answer(True)
        else:
            self.table.pace.stop()

    def action_roll(self) -> None:
        if self.table.prompt:
            self._answer(False)
        elif self.table.deals:
            self.table.pace.step()

    def action_reply(self, takes: bool) -> None:
        self._answer(takes)

    def action_pause(self) -> None:
        pace, prompt = self.table.pace, self.table.prompt
        pace.pause(not pace.is_paused)
        if prompt and not prompt.is_due and not pace.is_paused:
            self._answer(False)
        self.redraw()

    def action_next_game(self) -> None:
        self.table.next_game()

    def action_review(self) -> None:
        from ..review.game import ReviewScreen

        self.app.push_screen(ReviewScreen(self.table.record(), min(self.table.people, default=0)))

    def action_hint(self) -> None:
        self._tutor.hint()

    def action_overlay(self) -> None:
        self._tutor.shows_regions = not self._tutor.shows_regions
        if self.table.prompt:
            self.table.aid()
        self.redraw()

    def action_take_back(self) -> None:
        self._log.add("Taken back.", "accent")
        self.table.take_back()
        self._start()

    def action_tutor(self) -> None:
        self.store.settings.cycle("tutor")
        self.redraw()

    def action_speed(self, notches: int) -> None:
        self.table.pace.change_speed(notches)
        self.store.settings["speed"] = str(self.table.pace.speed)
        self.table.changed()

    def action_zone(self, notches: int) -> None:
        people = self.table.people
        for person in people.values():
            before = person.zone(self.table).edge
            person.zone_width += notches
            if person.zone(self.table).edge == before:
                person.zone_width -= notches
        self.store.settings["zone"] = str(person.zone_width)
        self._log.add(f"You will be asked {person.zone(self.table)}.")
        self.redraw()
