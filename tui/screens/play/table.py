"""The table."""

import time
from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical
from textual.events import Resize

from ....agents.table.fog import seen_corners
from ....agents.table.mark import NOTCH
from ....agents.table.table import Table, Watcher
from ....agents.table.tempo import is_gammon_throw
from ....game.errors import RedoubleError
from ....game.events import Action, Decision, Event, Roll
from ....game.rules import Rules
from ....game.state import State
from ...draw.banner import Banner
from ...draw.scene import Step, walk_of
from ...terminal.held_key import HeldKey
from ...text import sentences
from ...text.cards import RulesCard, rules_card
from ...text.keys import Key
from ...text.prompts import Saying, marked_seat, saying, short_names
from ...widgets.painted import BoardView
from ...widgets.panels import GameGraph, SituationPanel
from ...widgets.text import Log, PromptBox, Words
from ..base.cube_page import COPY_XGID, EVERY_SCORE, TURN_BOARD, CubePage
from ..base.page import Bindings
from ..review.game import ReviewScreen
from ..review.summary import SummaryScreen
from ..review.tallies import Tallies
from .shown import shown
from .tutor import Tutor

_TUTOR_MODES = {"off": "tutor off", "comment": "tutor on", "warn": "tutor warns"}


class TableScreen(CubePage, Watcher):
    CSS_PATH = None
    ABOUT = (
        "The token walks by itself, and stops to ask you once it is past your mark ▲. It never "
        "asks twice at one place. Hinted and retaken decisions stay out of your rating."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("d", "double", "Double, or stop the token", show=False),
        Binding("space", "roll", "Wait, or one step", show=False),
        Binding("t", "reply(True)", "Take", show=False),
        Binding("f", "reply(False)", "Fold", show=False),
        Binding("enter,n", "go_on", "Skip ahead; next game", show=False),
        Binding("left,left_square_bracket", "slide(-1)", "Move your mark", show=False),
        Binding("right,right_square_bracket", "slide(1)", "Move your mark", show=False),
        Binding("r", "review", "Review the game", show=False),
        Binding("h", "hint", "Hint"),
        Binding("o", "overlay", "Map", tooltip="Map where to double"),
        Binding("u", "take_back", "Undo", tooltip="Take your last decision back"),
        Binding("e", "finish", "Finish", tooltip="Finish, with a summary"),
        EVERY_SCORE,
        COPY_XGID,
        Binding("plus,equals_sign", "speed(1)", "Faster", key_display="+"),
        Binding("minus", "speed(-1)", "Slower", key_display="-"),
        Binding("c", "tutor", "Tutor", tooltip="Tutor: off, comment or warn"),
        TURN_BOARD,
        Binding("p", "pause", "Pause", show=False),
    ]

    def __init__(self, table: Table, title: str = "") -> None:
        super().__init__()
        self.table, self._name_of_game = table, title or sentences.title(table.rules)
        self._board, self._prompt, self._log = BoardView(), PromptBox(), Log()
        self._situation, self._graph = SituationPanel(), GameGraph()
        self._card, self._unread = Words(id="card", title="Rules"), list[RulesCard]()
        self._held = HeldKey()
        self._path: list[Step] = []
        self._problem: str | None = None
        self._tutor, self._tallies = Tutor(table, self._log, self), Tallies()
        self._has_started = self._is_stale = False

    def body(self) -> ComposeResult:
        self._card.display = self._tutor.panel.display = False
        yield Vertical(*self.panels(), classes="side")
        yield self._board
        yield self._prompt

    def panels(self) -> ComposeResult:
        yield from (self._card, self._situation, self._graph, self._tutor.panel, self._log)

    def heading(self) -> tuple[str, str]:
        table = self.table
        status = [f"speed {table.pace.speed}"]
        if table.people and table.allows_hints:
            status.append(_TUTOR_MODES[self._tutor.mode])
        if not table.is_shared and self.has_class("-wide"):
            status.append(f"dice no. {table.seed}")
        return self._name_of_game, " · ".join([*status, f"game {table.number}"])

    def rules_in_play(self) -> Rules:
        return self.table.rules

    def on_mount(self) -> None:
        self.table.watchers.append(self)
        self.dealt()
        # The first frame comes before anything that loads SciPy.
        self.call_after_refresh(self._start)

    def _start(self) -> None:
        self._has_started = True
        self.work(self._run)
        self.work(self._tutor.wake)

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

    def _step(self, state: State, move: int | None = None) -> Step:
        return Step(state.position, seen_corners(state, self.table.number), move)

    def cards(self) -> list[RulesCard]:
        """The rules to read before this game. Other machines cannot be kept waiting for that."""
        if self.table.is_shared or not self.table.people or self.table.state.step:
            return []
        settings = self.store.settings
        return [card for card in rules_card(self.table.rules) if not settings.has_met(card.topic)]

    def dealt(self) -> None:
        game = self.table.game
        self._path, self._unread = walk_of(game, self._step), self.cards()
        self.table.pace.hold("card", bool(self._unread))
        self._tutor.start_game()
        if self._has_started:
            self.work(self._tutor.wake)
        if self.table.is_connected:
            since = f", from step {game.state.step}" if game.actions else ""
            self._log.add(f"Game {self.table.number}{since}.", "text")
        self._narrate(game.history)
        self.redraw()

    def played(self, action: Action, events: Sequence[Event]) -> None:
        table = self.table
        self._narrate(events)
        if isinstance(action, Roll):
            self._path.append(self._step(table.state, action.move))
        elif isinstance(action, Decision) and action.seat in table.people:
            self._tutor.notice(action)
        self._tutor.catch_up()
        if table.state.outcome and table.people:
            self.keep_grades()
        if events:
            self.changed()

    def keep_grades(self) -> None:
        record, game_id = self.table.record(), self.table.game_id
        if self._tutor.can_judge:
            grading = self._tallies.of(record, self.redouble, game_id)
            self.app.run_worker(grading, exit_on_error=False)  # A review can grade it later.

    def changed(self) -> None:
        """A step and the question that follows it arrive together, and make one frame."""
        if not self._is_stale:
            self._is_stale = True
            self.call_later(self.redraw)

    def told(self, text: str) -> None:
        self._log.add(text, "accent")

    def _narrate(self, events: Sequence[Event]) -> None:
        names = short_names(self.table)
        for event in events:
            if line := sentences.log_line(event, names, self.table.rules):
                self._log.add(line[1], line[0])

    def card(self) -> RulesCard | None:
        """What takes the place of the log."""
        return None

    def banner(self, usual: Banner | None) -> Banner | None:
        """What is announced over the board."""
        return usual

    def draw(self) -> None:
        table, self._is_stale = self.table, False
        if is_gammon_throw(table.state) and self.is_active:
            self.set_timer(0.05, self.changed)
        scene, situation, curves = shown(table, self._path, self._tutor.help, time.monotonic())
        self._board.show(scene._replace(banner=self.banner(scene.banner)))
        self._situation.show(situation)
        self._graph.show(curves, 1 / table.rules.players)
        self._prompt.show(*self.saying())
        if card := self.card():
            self._card.border_title = card.title
            self._card.say(card.text)
        has_room = self.has_class("-tall")
        is_speaking = self._tutor.is_speaking
        is_crowded = is_speaking and self._tutor.panel.is_crowded
        self._card.display, self._log.display = bool(card), not (card or self._unread)
        self._situation.display = has_room or not is_crowded
        self._graph.display = bool(curves) and has_room and self._log.display
        self._tutor.panel.display = is_speaking and not card
        self._tutor.catch_up()
        self._tutor.think_ahead()

    def saying(self) -> Saying:
        if self._problem:
            return Saying("The game has stopped", self._problem)
        if self._unread:
            card, go_on = self._unread[0], Key("enter", "Next" if self._unread[1:] else "Play")
            return Saying(card.title, card.gist, (go_on,), note="? shows all the rules")
        return saying(self.table)

    def asked(self) -> State | None:
        return (
            self.table.state if self.table.prompt and not (self._problem or self._unread) else None
        )

    def copyable(self) -> tuple[State, int]:
        return self.table.state, min(self.table.people, default=0)

    def may_reveal(self) -> bool:
        return self.table.allows_hints

    def action_every_score(self) -> None:
        if not self.table.state.outcome:
            self.table.aid()
        super().action_every_score()

    def allows(self, action: str) -> bool:
        table, state = self.table, self.table.state
        is_live = not (state.outcome or self._problem or self._unread)
        is_reply, has_cube = state.doubler is not None, marked_seat(table) is not None
        may_hurry = not (table.is_shared or table.prompt) and is_live
        may_deal = bool(state.outcome) and (table.deals or table.match_winner is not None)
        return {
            "double": has_cube and is_live,
            "roll": is_live and not is_reply,
            "go_on": bool(self._unread) or may_hurry or may_deal,
            "slide": has_cube and table.rules.kind.shows_chances,
            "review": bool(state.outcome),
            "hint": bool(self.asked()) and self._tutor.is_ready,
            "overlay": self._tutor.is_ready and state.board.is_listed,
            "take_back": table.can_take_back,
            "finish": bool(state.outcome or table.earlier),
            "tutor": bool(table.people) and table.allows_hints,
            "speed": table.deals,
            "pause": is_live,
        }.get(action, super().allows(action))

    def answer(self, said_yes: bool) -> None:
        async def answer_unless_warned() -> None:
            prompt = self.table.prompt
            if not await self._tutor.warns(said_yes) and self.table.prompt is prompt:
                self.table.answer(said_yes)
            self.redraw()

        if self._tutor.shows_regions:
            self.table.aid()
        if self._tutor.would_warn(said_yes):
            self.work(answer_unless_warned)
        else:
            self.table.answer(said_yes)

    def action_double(self) -> None:
        if not self.table.prompt:
            self._held.watch("d")
            self.table.pace.stop()
        elif not self._held.repeats("d"):
            self.answer(True)

    def action_roll(self) -> None:
        if not self.table.prompt:
            self._held.watch("space")
            if self.table.deals:
                self.table.pace.step()
        elif not self._held.repeats("space"):
            self.answer(False)

    def action_go_on(self) -> None:
        table = self.table
        if self._unread:
            if topic := self._unread.pop(0).topic:
                self.store.settings.meet(topic)
            table.pace.hold("card", bool(self._unread))
            self.redraw()
        elif not table.state.outcome:
            self._held.watch("enter")
            table.pace.skip()
        elif not self._held.repeats("enter"):
            self.after_the_game()

    def after_the_game(self) -> None:
        if self.table.match_winner is None:
            self.table.next_game()
        else:
            self.action_finish()

    def action_finish(self) -> None:
        self.app.push_screen(SummaryScreen(self.table, self._tallies, self._name_of_game))

    def action_pause(self) -> None:
        pace, prompt = self.table.pace, self.table.prompt
        pace.pause(not pace.is_paused)
        if prompt and not prompt.is_due and not pace.is_paused:
            self.answer(False)
        self.redraw()

    def action_review(self) -> None:
        table = self.table
        match = [*table.earlier, table.record()] if table.rules.match else []
        self.app.push_screen(
            ReviewScreen(table.record(), min(table.people, default=0), None, match)
        )

    def action_hint(self) -> None:
        self.work(self._tutor.hint)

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

    def action_slide(self, rightward: int) -> None:
        scene = self._board.scene
        if scene and (mark := scene.mark):
            is_mirrored = scene.rules.kind.is_scale and mark.seat != scene.me
            self._put_mark(mark.edge + NOTCH * (-rightward if is_mirrored else rightward))

    def on_board_view_slid(self, slid: BoardView.Slid) -> None:
        if self.check_action("slide", ()):
            self._put_mark(100 * slid.chance)

    def _put_mark(self, edge: float) -> None:
        if (seat := marked_seat(self.table)) is None:
            return
        person = self.table.people[seat]
        person.notches = self.table.mark(seat).notches_for(edge)
        if person.profile == self.store.player:
            self.store.settings["zone"] = str(person.notches)
        self.redraw()
