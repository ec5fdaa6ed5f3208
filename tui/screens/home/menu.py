"""What the home screen offers: a way in for each kind of visitor, and what to go on with."""

from typing import NamedTuple

from ....agents.coach.backgammon.levels import LEVELS
from ....agents.table.challenge import LADDERS, Ladder
from ....agents.table.presets import PRESETS, Preset
from ...store import Store
from ...store.games import Entry
from ...text import daily
from ...text.cards import WELCOME
from ...text.numbers import count

PLAY = "Play"


class Item(NamedTuple):
    title: str
    about: str
    leads_to: "str | Preset | Ladder | Entry | list[Item]"
    """A screen's name in the directory, a game to start or resume, or more items."""
    picture: str = "classic"
    """The preset whose board is shown beside it."""
    status: str = ""
    is_due: bool = False
    is_numbered: bool = True
    """False for one that comes and goes, so that the others keep their keys."""

    @property
    def children(self) -> "list[Item]":
        return self.leads_to if isinstance(self.leads_to, list) else []


def _presets(*names: str) -> list[Item]:
    items = []
    for preset in map(PRESETS.__getitem__, names):
        title, _, rest = preset.title.partition(", with ")  # A long one takes both rows.
        items.append(Item(title, preset.about, preset, preset.name, rest))
    return items


_GUIDE = Item("Start here", "Learn the game by playing it. It takes about a minute.", "guide")
_CUBES = _presets("last-double", "raising", "reducing", "mystery", "jumps", "fog")
_BOARDS = _presets("race", "any", "all", "hexagon", "tree", "simplex")
_OTHER_GAMES = [
    *_presets("classic", "match", "backgammon", "each"),
    Item("More twists", "Other cubes, a token that jumps, and fog.", _CUBES, "jumps"),
    Item("More boards", "A race with dice, and boards for three or four.", _BOARDS, "hexagon"),
    Item("Custom game", "Any board, any cube, any players.", "custom", "simplex"),
]
_FRIENDS = [
    Item("At this keyboard", "Take turns with a friend, or with two or three.", "hot-seat", "each"),
    Item("Host a table", "A friend needs only a link, and a browser.", "host"),
    Item("Join a table", "With the line that the host sent you.", "join"),
]
_EXPLORER = Item("Explorer", "Change the rules, and watch the answers move.", "explorer", "each")
_TEACH = [
    Item(
        "A class",
        "A 30-minute lesson on the projector. Students use their phones.",
        "class",
        status="on their phones",
    ),
    Item(
        "A bot tournament",
        "Play your students' bots against each other.",
        "arena",
        "tree",
        "students' own bots",
    ),
    _EXPLORER,
]


def _ladder(store: Store, ladder: Ladder) -> Item:
    left = store.challenges.left_on(ladder)
    rivals = store.challenges.next_on(ladder).name.replace(" and ", ", ")
    status = f"next: {rivals}"
    if left and (match := left[0][1].match):
        status = f"resume {match.own}-{match.other}: {rivals}"
    elif left:
        status = "resume your match"
    elif all(map(store.challenges.is_won, ladder.challenges)):
        status = "all beaten!"
    return Item(ladder.title, ladder.about, ladder, ladder.preset, status)


def _play(store: Store) -> Item:
    items = [
        *(_ladder(store, ladder) for ladder in LADDERS.values()),
        Item("With friends", "Play people, near or far.", _FRIENDS, "each", "here, or by a link"),
        Item(
            "Other games",
            "Practice games against a bot, with any rules.",
            _OTHER_GAMES,
            status="any board, any cube",
        ),
    ]
    about = "Challenge a rival to a short match. Each has a bad habit for you to use."
    return Item(PLAY, about, items, status="challenge a rival")


def _backgammon(store: Store) -> Item:
    level = f"level {store.settings.drill_level} of {len(LEVELS)}"
    drill = "Ten positions, each one explained. They get harder as you get better."
    own = "Bring matches that you played online, and find your cube mistakes."
    paste = "Paste a position from a backgammon program, and see the verdict."
    basics = "Four short lessons, from how the checkers move to when to double."
    match, money, bearoff = _presets("real-match", "real", "bearoff")
    items = [
        match._replace(title="A match", status="first to 5"),
        money._replace(title="For money", status="game after game"),
        Item("Drill", drill, "real drill", "real", level),
        Item("Paste a position", paste, "position", "real", "and get its verdict"),
        Item("Import your matches", own, "import", "real", "and drill your errors"),
        bearoff._replace(status="only the last rolls"),
        Item("How it works", basics, "real lessons", "real", "new to it? start here"),
    ]
    about = "The real game. The checkers move by themselves, and the cube is yours."
    status = f"drill {level}" if store.settings.drill_level > 1 else "play, drill, review"
    return Item("Backgammon", about, items, "real", status)


def _learn(store: Store) -> Item:
    due = store.study.due_count()
    drills = "Ten quick questions. The ones that you miss come back."
    items = [
        _tour(store),
        Item("Lessons", "Short ones, each with a question and an experiment.", "lessons"),
        Item("Drills", drills, "drills", "race", f"{due} due" if due else "", bool(due)),
        Item("Your games", "Step through any of them, and retry your mistakes.", "review"),
        Item("Your stats", "Your skill, apart from your luck.", "stats"),
        _EXPLORER,
        _GUIDE._replace(title="The guided game"),
    ]
    status = f"{count(due, 'drill')} due" if due else "a tour, and lessons"
    return Item("Learn", "Get a feel for when to double.", items, "jumps", status)


def _tour(store: Store) -> Item:
    about = "A ten-minute course: seven rivals, three lives. Only your choices count."
    best = store.tours.best(1)
    status = "" if best is None else f"your best is {best:,}"
    if (masters := store.tours.best(2)) is not None:
        status = f"Masters best: {masters:,}"
    if store.tours.unfinished():
        status = "go on with your run"
    return Item("The tour", about, "tour", "jumps", status)


def _daily(store: Store) -> Item:
    today, days = store.dailies.today(), store.dailies.streak().current
    about = "Eight puzzles, easy to hard. Everybody gets the same today."
    if days:
        about += f" Your streak is {count(days, 'day')}."
    status = daily.marks(today) if today.answers else "today's puzzles"
    return Item("Daily", about, "daily", "bearoff", status)


def _first_thing(store: Store) -> Item | None:
    """What was left unfinished or, for a newcomer, the guided game."""
    about = "From where you left it."
    if left := store.games.unfinished(store.player):
        what, status = "game", f"against {left.opponents}"
        if left.match:
            what, status = "match", f"{left.match.own}-{left.match.other} {status}"
        return Item(f"Resume your {what}", about, left, status=status)
    if run := store.tours.unfinished():
        return Item("Resume your tour", about, "tour", "jumps", f"score {run.score:,}")
    if store.settings.has_met(WELCOME.topic) or store.games.latest(store.player, 1):
        return None
    return _GUIDE._replace(status="a one-minute game")


def top_menu(store: Store) -> list[Item]:
    first = _first_thing(store)
    teach = "Ask a room full of phones, or run a tournament of your students' bots."
    return [
        *([first._replace(is_due=True, is_numbered=False)] if first else []),
        _play(store),
        _backgammon(store),
        Item("Teach", teach, _TEACH, "tree", "a class, or its bots"),
        _learn(store),
        _daily(store),
    ]
