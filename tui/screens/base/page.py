"""What every screen has: a title, a footer of live keys, help, and a way back."""

from collections.abc import Callable, Coroutine, Sequence
from pathlib import Path
from typing import Any, ClassVar, Protocol, cast

from rich.cells import cell_len
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.events import Resize
from textual.geometry import Size
from textual.screen import Screen

from ....agents.coach.review import Review
from ....agents.engine import EngineError
from ....game.record import Record
from ....game.rules import Rules
from ....game.state import State
from ...draw.canvas import Canvas, Ink, badge
from ...store import Store
from ...text.keys import Key
from ...text.sentences import clip
from ...widgets.keys import KeyBar
from ...widgets.painted import Painted
from ...widgets.text import Words

SMALLEST = 72, 22
_WIDE, _TALL = 108, 34
Bindings = list[BindingType]


class Shell(Protocol):
    """What a screen needs of the app around it."""

    store: Store

    def go_back(self) -> None: ...
    def explain(self, page: "Page") -> None: ...
    def show_every_score(self, state: State, viewer: int) -> None: ...
    def use_saved_theme(self) -> None: ...
    async def review(self, record: Record, game_id: str | None = None) -> Review: ...


class TitleBar(Painted):
    _texts = "", ""

    def show(self, title: str, status: str) -> None:
        if (title, status) != self._texts:
            self._texts = title, status
            self.repaint()

    def paint(self, canvas: Canvas) -> None:
        title, status = self._texts
        canvas.put(0, 0, " " * canvas.width, Ink(back="panel"))
        x = canvas.put(0, 0, " Redouble ", badge("accent")) + 1
        x = canvas.put(x, 0, clip(title, canvas.width - x - 2), Ink(bold=True, back="panel"))
        if cell_len(status) > (room := canvas.width - x - 3):
            status = clip(status, room) if room > 1 else ""
        canvas.right(canvas.width - 2, 0, status, Ink("dim", back="panel"))


class Page(Screen[None], inherit_bindings=False):
    ABOUT = ""
    """For the help screen."""
    ALLOW_SELECT = False
    CSS_PATH: ClassVar[Path | None] = Path(__file__).parents[1] / "styles.tcss"
    """None for a screen that may be the first, so that start-up need not read these."""
    BINDINGS: ClassVar[Bindings] = [
        Binding("question_mark,f1", "help", show=False),
        Binding("escape", "back", show=False),
        Binding("q", "app.quit", show=False),
    ]
    LAST_KEYS: ClassVar[Sequence[Key]] = Key("question_mark", "Help"), Key("escape", "Back")

    def __init__(self) -> None:
        super().__init__()
        self._title_bar, self._footer = TitleBar(), KeyBar(id="footer")
        self._curtain = Words(id="too-small")
        self.is_too_small = False

    @property
    def redouble(self) -> Shell:
        return cast("Shell", self.app)

    @property
    def store(self) -> Store:
        return self.redouble.store

    def compose(self) -> ComposeResult:
        self._fit(self.app.size)
        yield self._title_bar
        with Vertical(id="body"):
            yield from self.body()
        yield self._footer
        yield self._curtain

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def heading(self) -> tuple[str, str]:
        """The title, and a status to its right."""
        raise NotImplementedError

    def rules_in_play(self) -> Rules:
        """The rules that the help screen explains."""
        return Rules()

    def allows(self, action: str) -> bool:
        """Whether a key's action makes sense now. The footer shows only those that do."""
        return True

    def last_keys(self) -> Sequence[Key]:
        return self.LAST_KEYS

    def draw(self) -> None:
        """Bring the body up to date."""

    def redraw(self) -> None:
        if not self.is_running:  # News can still come while its widgets are being removed.
            return
        self.draw()
        title, status = self.heading()
        self._title_bar.show(title, "NOT SAVING" if self.store.database.problem else status)
        shown = []
        for binding in self.BINDINGS:
            if (
                isinstance(binding, Binding)
                and binding.show
                and self.allows(binding.action.partition("(")[0])
            ):
                shown.append(Key(binding.key.partition(",")[0], binding.description))
        self._footer.show([*shown, *self.last_keys()])

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        # Keys that were typed ahead can arrive before this screen is ready, or after it is left.
        is_shown = self.is_mounted and self.is_active and not self.is_too_small
        return is_shown and self.allows(action)

    def on_screen_resume(self) -> None:
        self.redraw()

    def _fit(self, size: Size) -> None:
        """Tell the styles how much room there is. Textual's breakpoints come a layout too late."""
        is_wide, is_tall = size.width >= _WIDE, size.height >= _TALL
        sizes = {"-wide": is_wide, "-narrow": not is_wide, "-tall": is_tall, "-short": not is_tall}
        self.update_classes(sizes, animate=False)

    def on_resize(self, event: Resize) -> None:
        self._fit(event.size)
        width, height = event.size
        self.is_too_small = self._curtain.display = width < SMALLEST[0] or height < SMALLEST[1]
        self._curtain.say(f"Too small.\nNeeds {SMALLEST[0]}x{SMALLEST[1]}.\nThe game waits.")
        self.call_after_refresh(self.redraw)  # A larger screen says more.

    def work(self, job: Callable[[], Coroutine[Any, Any, None]]) -> None:
        """Run a method in the background, in place of any earlier run of it, until we are left."""

        async def run() -> None:
            try:
                await job()
            except EngineError as error:  # It can be missing, or fail, under any screen.
                self.complain(error)

        self.run_worker(cast("Any", run), group=job.__name__, exclusive=True)

    def copy(self, text: str) -> None:
        """Put text on the clipboard, and show it, since not every terminal has one."""
        self.app.copy_to_clipboard(text)
        self.notify(text, title="Copied, if your terminal allows it", timeout=10, markup=False)

    def complain(self, problem: object) -> None:
        self.app.notify(str(problem), severity="error", timeout=8, markup=False)

    def action_back(self) -> None:
        self.redouble.go_back()

    def action_help(self) -> None:
        self.redouble.explain(self)
