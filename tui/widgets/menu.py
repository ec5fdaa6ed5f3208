"""A list to choose from."""

from collections.abc import Sequence
from typing import ClassVar

from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import OptionList


class Menu(OptionList, inherit_bindings=False):
    """The choice has a pointer beside it, so that it shows without colour."""

    BINDINGS: ClassVar[list[BindingType]] = [
        binding for binding in OptionList.BINDINGS if isinstance(binding, Binding)
    ]
    _items: Sequence[Content] = ()
    _pointed = 0

    def show(self, items: Sequence[Content], chosen: int = 0) -> None:
        self._items, self._pointed = items, 0
        self.set_options([Content("  ") + item for item in items])
        self.highlighted = None
        self.highlighted = min(chosen, len(items) - 1) if items else None

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """With no room it has no lines, and Textual would fail to turn a page."""
        return bool(self.scrollable_content_region)

    def watch_highlighted(self, highlighted: int | None) -> None:
        super().watch_highlighted(highlighted)
        if highlighted is not None and highlighted < len(self._items):
            for index, pointer in ((self._pointed, "  "), (highlighted, "▶ ")):
                self.replace_option_prompt_at_index(index, Content(pointer) + self._items[index])
            self._pointed = highlighted
