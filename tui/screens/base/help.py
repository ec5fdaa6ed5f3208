"""The rules in play, and the keys of the screen beneath."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, VerticalScroll

from ...text.cards import rules_card
from ...text.keys import KEY_NAMES, Key
from ...widgets.text import Words, lines, styled
from ...widgets.tutor_panel import TutorPanel
from .page import Bindings, Page


class HelpScreen(Page):
    BINDINGS: ClassVar[Bindings] = [
        Binding("question_mark,f1", "back", show=False),
        Binding("down", "scroll(1)", "Scroll"),
        Binding("up", "scroll(-1)", show=False),
    ]
    LAST_KEYS = (Key("escape", "Back"),)
    AUTO_FOCUS = ""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self._page = page

    def heading(self) -> tuple[str, str]:
        return "Help", ""

    def body(self) -> ComposeResult:
        own = [b for b in self._page.BINDINGS if isinstance(b, Binding) and b.description]
        names: dict[str, list[str]] = {}
        for binding in own:
            key = binding.key.partition(",")[0]
            name = binding.key_display or KEY_NAMES.get(key) or (key.title() if key[1:] else key)
            names.setdefault(binding.tooltip or binding.description, []).append(name)
        keys = [(" ".join(each), meaning) for meaning, each in names.items()]
        if self._page.query(TutorPanel):
            keys.append(("v", "Every value, in a table"))
        keys += [("Ctrl-T", "Light or dark"), ("Esc", "Back"), ("Ctrl-C", "Quit")]
        rows = (styled(f"{name:<7}", "accent") + meaning for name, meaning in keys)
        with Horizontal():
            with VerticalScroll():
                for card in rules_card(self._page.rules_in_play()):
                    yield Words(card.text, title=card.title)
            with VerticalScroll():
                yield Words(lines(*rows), title="Keys")
                if self._page.ABOUT:
                    yield Words(self._page.ABOUT, title="On this screen")

    def action_scroll(self, by: int) -> None:
        for column in self.query(VerticalScroll):
            column.scroll_relative(y=3 * by, animate=False)
