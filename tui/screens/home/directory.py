"""The screens that the home screen leads to. Each is imported only when it is opened."""

from importlib import import_module

from textual.screen import Screen

SCREENS = {
    "guide": ("play.guided", "GuidedScreen"),
    "tour": ("tour", "TourScreen"),
    "daily": ("daily", "DailyScreen"),
    "hot-seat": ("play.custom_game", "HotSeatForm"),
    "position": ("position.pasted", "PositionScreen"),
    "lessons": ("learn.lessons", "LessonList"),
    "drills": ("learn.drill", "drill_list"),
    "explorer": ("learn.explorer", "ExplorerScreen"),
    "review": ("learn.games", "GameList"),
    "stats": ("learn.stats", "StatsScreen"),
    "custom": ("play.custom_game", "CustomGameForm"),
    "name": ("home.name_form", "NameForm"),
    "host": ("friends.forms", "HostForm"),
    "join": ("friends.forms", "JoinForm"),
    "arena": ("arena.form", "ArenaForm"),
}


def screen(name: str) -> Screen[None]:
    module, kind = SCREENS[name]
    made: Screen[None] = getattr(import_module(f"..{module}", __package__), kind)()
    return made
