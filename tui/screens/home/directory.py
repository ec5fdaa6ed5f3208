"""The screens that the home screen leads to. It loads them all, after its first frame."""

from collections.abc import Callable

from ....agents.matches.pasted import holds_matches
from ....agents.table.presets import PRESETS
from ...lessons import LESSONS
from ..arena.form import ArenaForm
from ..base.page import Page
from ..classroom import ClassForm
from ..daily import DailyScreen
from ..friends.forms import HostForm, JoinForm
from ..learn.drill import DrillScreen, drill_list
from ..learn.explorer import ExplorerScreen
from ..learn.games import GameList
from ..learn.import_matches import ImportScreen
from ..learn.lessons import LessonList, LessonScreen
from ..learn.stats import StatsScreen
from ..play.custom_game import CustomGameForm, HotSeatForm
from ..play.guided import GuidedScreen
from ..position.pasted import PositionScreen
from ..tour import TourScreen
from .name_form import NameForm


def _pasted(text: str = "") -> Page:
    return ImportScreen(text) if holds_matches(text) else PositionScreen(text)


def _first_real_lesson() -> Page:
    return LessonScreen([lesson.topic.board for lesson in LESSONS].index("backgammon"))


SCREENS: dict[str, Callable[..., Page]] = {
    "guide": GuidedScreen,
    "tour": TourScreen,
    "daily": DailyScreen,
    "hot-seat": HotSeatForm,
    "position": PositionScreen,
    "import": ImportScreen,
    "paste": _pasted,
    "lessons": LessonList,
    "real lessons": _first_real_lesson,
    "drills": drill_list,
    "real drill": lambda: DrillScreen(PRESETS["real"].rules),
    "explorer": ExplorerScreen,
    "review": GameList,
    "stats": StatsScreen,
    "custom": CustomGameForm,
    "name": NameForm,
    "host": HostForm,
    "class": ClassForm,
    "join": JoinForm,
    "arena": ArenaForm,
}
