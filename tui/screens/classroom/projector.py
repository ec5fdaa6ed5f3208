"""The screen that the class watches. A key moves the lesson on by a step."""

from collections.abc import Sequence
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from ....agents.classroom.lesson import REVEALING, Phase
from ....game.errors import InputError
from ....game.rules import Rules
from ...draw.canvas import ACCENT, DIM, Canvas, Ink
from ...draw.large_type import draw_large
from ...tables.classroom import HostedClass
from ...terminal.held_key import HeldKey
from ...text.classroom import step_name
from ...text.keys import Key
from ...text.numbers import count
from ...widgets.painted import Figure
from ...widgets.qr_code import QrCode
from ...widgets.text import Words
from ..base.page import Bindings, Page
from .roster import RosterScreen
from .slides import Slides

_FRAME_SECONDS = 0.05
_NEXT = {
    Phase.GUESS: "Start",
    Phase.EXPERIMENT: "Run it",
    Phase.SPLIT: "Show the votes",
    Phase.REASON: "Show the answer",
    Phase.STANDINGS: "Play them all",
    Phase.FINAL: "The final",
    Phase.PAPER: "The paper",
    Phase.END: "Finish",
}
"""The label of the key that leads to each phase."""


class ProjectorScreen(Page):
    ABOUT = (
        "Going back opens a question again, unless its answer has been shown. Every answer is "
        "saved. If you leave before the end, the same command resumes the class at the same link."
    )
    BINDINGS: ClassVar[Bindings] = [
        Binding("space,enter,right,pagedown", "step(1)", "Next step", show=False),
        Binding("left,backspace,pageup", "step(-1)", "The step before", show=False),
        Binding("w", "open_to_network", "Let phones in", tooltip="Admit your local network"),
        Binding("s", "roster", "Students", tooltip="Who is in; remove a name"),
        Binding("i", "invitation", "Link", tooltip="Show the link and its code"),
    ]

    def __init__(self, hosted: HostedClass) -> None:
        super().__init__()
        self.hosted, self._room, self._slides = hosted, hosted.room, Slides(hosted)
        self._headline, self._figure = Figure(id="headline"), Figure(id="figure")
        self._code, self._words, self._strip = QrCode(), Words(id="words"), Figure(id="strip")
        self._held = HeldKey()
        self._shows_link = self._is_stale = self._is_leaving = False
        self._problem = ""

    def body(self) -> ComposeResult:
        yield self._headline
        yield Horizontal(self._code, self._figure, self._words, id="slide")
        yield self._strip

    def heading(self) -> tuple[str, str]:
        room = self._room
        status = f"{count(len(room.students), 'student')} · step {room.at + 1} of {len(room.steps)}"
        return step_name(room), "NOT SAVING" if self.hosted.problem else status

    def rules_in_play(self) -> Rules:
        question = self.hosted.live.questions.get(self._room.step.activity)
        return question.verdict.state.rules if question else Rules()

    def on_mount(self) -> None:
        self.hosted.live.on_change = self._changed
        self.set_interval(_FRAME_SECONDS, self._catch_up)

    async def on_unmount(self) -> None:
        self.hosted.live.on_change = lambda: None
        await self.hosted.shut()

    def _changed(self) -> None:
        self._is_stale = True

    def _catch_up(self) -> None:
        """A room answers all at once, and that makes only a few frames."""
        if self._is_stale:
            self.redraw()

    @property
    def _is_inviting(self) -> bool:
        return self._shows_link or self._room.step.phase == Phase.LOBBY

    def draw(self) -> None:
        self._is_stale = False
        slide = self._slides.lobby() if self._is_inviting else self._slides.present()
        self._headline.show(lambda canvas: draw_large(canvas, slide.headline, Ink(slide.role)))
        self._figure.show(slide.figure)
        self._code.show(self.hosted.server.invitation.link)
        self._words.say(*slide.words)
        self._strip.show(None if self._is_inviting else self._draw_strip)
        for name, is_on in ("-inviting", self._is_inviting), ("-broad", slide.is_broad):
            if is_on != self.has_class(name):
                self.toggle_class(name)
        if self.hosted.problem and self.hosted.problem != self._problem:
            self.complain(self.hosted.problem)
        self._problem = self.hosted.problem

    def _draw_strip(self, canvas: Canvas) -> None:
        room, link = self._room, self.hosted.server.invitation.link
        canvas.put(1, 0, f"Join at {link.removeprefix('http://')}", DIM)
        if room.is_asking:
            done = sum(room.step.activity in each.answers for each in room.students.values())
            bar = ("█" * (12 * done // max(1, len(room.students)))).ljust(12, "░")
            answered = f"  {done} of {len(room.students)} have answered {bar}"
            canvas.right(canvas.width - 2, 0, answered, ACCENT)

    @property
    def _next_phase(self) -> Phase | None:
        return None if self.hosted.is_finished else self._room.steps[self._room.at + 1].phase

    def last_keys(self) -> Sequence[Key]:
        phase = self._next_phase
        onward = [Key("space", _NEXT.get(phase, "Next"))] if phase else []
        if self._shows_link:
            onward = [Key("space", "Hide the link")]
        return [*onward, Key("question_mark", "Help"), Key("escape", "Leave")]

    def allows(self, action: str) -> bool:
        return {
            "open_to_network": self.hosted.server.is_private and self._is_inviting,
            "invitation": not self._is_inviting,
        }.get(action, True)

    def action_step(self, by: int) -> None:
        """An answer cannot be taken back, so a key that is held stops short of showing one."""
        is_revealing = by > 0 and self._next_phase in (*REVEALING, Phase.PAPER)
        if not (self._shows_link or (is_revealing and self._held.repeats("next"))):
            self._room.move(by)
        self._held.watch("next")
        self._shows_link = self._is_leaving = False
        self.redraw()

    def action_invitation(self) -> None:
        self._shows_link = True
        self.redraw()

    def action_roster(self) -> None:
        self.app.push_screen(RosterScreen(self.hosted))

    async def action_open_to_network(self) -> None:
        try:
            await self.hosted.open_to_network()
        except InputError as error:
            self.complain(error)

    def action_back(self) -> None:
        if self._shows_link:
            self._shows_link = False
            self.redraw()
        elif self._room.students and not (self.hosted.is_finished or self._is_leaving):
            self._is_leaving = True
            self.app.notify("Leaving pauses the class for everybody. Press Esc again to leave.")
        else:
            super().action_back()
