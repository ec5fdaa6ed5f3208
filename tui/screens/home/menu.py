"""What the home screen offers, and which of it to do next."""

from typing import NamedTuple

from ....agents.table.presets import PRESETS, Preset
from ...store import Store
from ...store.games import Entry
from ...text import daily
from ...text.cards import WELCOME
from ...text.numbers import count


class Item(NamedTuple):
    title: str
    about: str
    leads_to: "str | Preset | Entry | list[Item]"
    """A screen's name in the directory, a game to start or resume, or more items."""
    picture: str = "classic"
    """The preset whose board is shown beside it."""
    status: str = ""
    is_due: bool = False

    @property
    def children(self) -> "list[Item]":
        return self.leads_to if isinstance(self.leads_to, list) else []


def _presets(*names: str) -> list[Item]:
    return [
        Item(each.title, each.about, each, each.name) for each in map(PRESETS.__getitem__, names)
    ]


_GUIDE = Item("Start here", "Learn the game by playing it. It takes about a minute.", "guide")
_CUBES = _presets("last-double", "raising", "reducing", "mystery", "jumps", "fog")
_BOARDS = _presets("race", "any", "all", "hexagon", "tree", "simplex")
_PLAY = [
    *_presets("classic", "match", "backgammon", "bearoff", "each"),
    Item("More twists", "Other cubes, a token that jumps, and fog.", _CUBES, "jumps"),
    Item("More boards", "A race with dice, and boards for three or four.", _BOARDS, "hexagon"),
    Item("Custom game", "Any board, any cube, any players.", "custom", "simplex"),
]
_FRIENDS = [
    Item("At this keyboard", "Take turns with a friend, or with two or three.", "hot-seat", "each"),
    Item("Host a table", "Friends join from their own machines.", "host"),
    Item("Join a table", "With the line that the host sent you.", "join"),
]


def _learn(due: int) -> list[Item]:
    drills = "Ten quick questions. The ones that you miss come back."
    paste = "Paste a position from your own backgammon game, and see the verdict."
    return [
        Item("Lessons", "Short ones, each with a question and an experiment.", "lessons"),
        Item("Drills", drills, "drills", "race", f"{due} due" if due else "", bool(due)),
        Item("Your games", "Step through any of them, and retry your mistakes.", "review"),
        Item("Your stats", "Your skill, apart from your luck.", "stats"),
        Item("Explorer", "Change the rules, and watch the answers move.", "explorer", "each"),
        Item("Paste a position", paste, "position", "bearoff"),
        _GUIDE._replace(title="The guided game"),
    ]


def _tour(store: Store) -> Item:
    about = "Seven rivals, three lives, ten minutes. Skill decides it, not the dice."
    if left := store.tours.unfinished():
        return Item("Tour", about, "tour", "jumps", f"resume, at {left.score:,}", True)
    best = store.tours.best(1)
    status = "seven rivals to beat" if best is None else f"your best is {best:,}"
    if (masters := store.tours.best(2)) is not None:
        status = f"Masters best: {masters:,}"
    return Item("Tour", about, "tour", "jumps", status, best is None)


def _daily(store: Store) -> Item:
    today, days = store.dailies.today(), store.dailies.streak().current
    about = "Eight puzzles, easy to hard. Everybody gets the same today."
    if days:
        about += f" Your streak is {count(days, 'day')}."
    status = daily.marks(today) if today.answers else "today's puzzles"
    return Item("Daily", about, "daily", "bearoff", status, not today.is_done)


def _resume(store: Store) -> list[Item]:
    if not (left := store.games.unfinished(store.player)):
        return []
    what, status = "game", f"against {left.opponents}"
    if left.match:
        what, status = "match", f"{left.match.own}-{left.match.other} {status}"
    return [Item(f"Resume your {what}", "From where you left it.", left, "classic", status, True)]


def top_menu(store: Store) -> list[Item]:
    is_new = not (store.settings.has_met(WELCOME.topic) or store.games.latest(store.player, 1))
    due = store.study.due_count()
    study = f"{count(due, 'drill')} due" if due else "lessons, drills, stats"
    play = "A game or a match against a bot, with a tutor beside you."
    arena = "Run a tournament of bots: ours, or your own."
    return [
        *([_GUIDE._replace(status="a guided first game", is_due=True)] if is_new else []),
        *_resume(store),
        _tour(store),
        _daily(store),
        Item("Play", play, _PLAY, "classic", "against the bots"),
        Item("Learn", "Get a feel for the cube.", _learn(due), "race", study, bool(due)),
        Item("Friends", "Play people, near or far.", _FRIENDS, "each", "here or elsewhere"),
        Item("Arena", arena, "arena", "tree", "bot against bot"),
    ]
