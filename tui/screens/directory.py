"""The screens that the home screen leads to. Each is imported only when it is opened."""

from importlib import import_module

from textual.screen import Screen

_SCREENS = {
    "lessons": ("lessons", "LessonList"),
    "drills": ("drill", "DrillScreen"),
    "explorer": ("explorer", "ExplorerScreen"),
    "review": ("games", "GameList"),
    "stats": ("stats", "StatsScreen"),
    "custom": ("rules_form", "CustomGameForm"),
    "name": ("rules_form", "NameForm"),
    "host": ("net_forms", "HostForm"),
    "join": ("net_forms", "JoinForm"),
    "arena": ("arena_form", "ArenaForm"),
}


def screen(name: str) -> Screen[None]:
    module, kind = _SCREENS[name]
    made: Screen[None] = getattr(import_module(f".{module}", __package__), kind)()
    return made
