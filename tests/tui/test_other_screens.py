import random

import pytest

from redouble.agents.table.presets import PRESETS
from redouble.tui.screens.home import directory
from redouble.tui.screens.home.home import HomeScreen
from redouble.tui.screens.home.menu import top_menu
from redouble.tui.store import Store
from redouble.tui.widgets.menu import Menu
from support import until
from support.screens import at_table, reads, running, sees


async def test_the_form_says_what_is_wrong_and_what_the_rules_mean():
    async with running(lambda _: directory.SCREENS["custom"]()) as pilot:
        await pilot.press("right", "down", "7", "enter")
        await sees(pilot, "has no centre", "Player C")
        await pilot.press("backspace", "6")
        await reads(pilot, "One take binds")
        await pilot.press("enter")
        await sees(pilot, "Triangle 6")


async def test_settings_and_history_are_kept_by_name():
    async with running() as pilot:
        await pilot.press("t", "p", "5", "o", "n", *"Ada", "enter")
        await sees(pilot, "playing as Ada", "◀ novice ▶")
        assert pilot.app.current_theme.dark
    async with running() as pilot:
        await sees(pilot, "playing as Ada")
        await pilot.press("p", "5", "n", *"you", "enter")
        await sees(pilot, "playing as You", "◀ casual ▶")
        assert not pilot.app.current_theme.dark


async def test_a_game_that_was_left_is_offered_at_home():
    async with running(at_table("threshold:offer=0.6", "you")) as pilot:
        await sees(pilot, "Take or fold?")
        state = pilot.app.screen.table.state
        await pilot.press("escape")
        await sees(pilot, "Resume your game")
        await pilot.press("enter")
        await sees(pilot, "Take or fold?")
        assert pilot.app.screen.table.state == state


async def test_play_goes_on_and_says_so_when_nothing_can_be_saved(home):
    home.write_text("a file where the folder should be")
    async with running(at_table("you", "never", start="15,5")) as pilot:
        await sees(pilot, "Double?", "NOT SAVING")


async def test_the_arena_can_be_stopped_and_a_game_watched():
    async with running(lambda _: directory.SCREENS["arena"]()) as pilot:
        await pilot.press("down", *"1e9", "enter")
        await sees(pilot, "Playing", "The lead of")
        await pilot.press("s")
        await sees(pilot, "Stopped.")
        await pilot.press("w", "7", "enter")
        await sees(pilot, "Replay", "game 7")


async def test_a_list_with_no_room_ignores_its_keys():
    async with running(lambda _: directory.SCREENS["drills"]()) as pilot:
        await pilot.resize_terminal(20, 6)
        await pilot.press("home", "pageup", "pagedown")
        await pilot.resize_terminal(80, 24)
        await sees(pilot, "▶ Classic cube")


KEYS = (
    "space space d t f enter enter h o u c p r n s k b x Y 1 2 left right up down tab question_mark"
)
STARTS = ["table", "three", "lessons", "drills", "explorer", "review", "stats", "custom", "name"]


@pytest.mark.parametrize("start", STARTS)
async def test_random_keys_clicks_and_resizes_never_crash_or_trap(start):
    await shake(start, seed=STARTS.index(start), moves=15)


async def shake(start, seed, moves):
    rng = random.Random(seed)
    tables = {
        "table": at_table("you", size=8),
        "three": at_table("you", "human:Bo", "bold", size=6, doubles=2),
    }
    async with running(tables.get(start) or (lambda _: directory.SCREENS[start]())) as pilot:
        app = pilot.app
        for _ in range(moves):
            draw = rng.random()
            # The home screen leads to the network, and its footer can quit.
            if isinstance(app.screen, HomeScreen):
                await pilot.press(rng.choice(["down", "enter", *"ldersc"]))
            elif draw < 0.08:
                await pilot.resize_terminal(
                    *rng.choice([(20, 6), (72, 22), (80, 24), (120, 40), (200, 22)])
                )
            elif draw < 0.2:
                await pilot.click(
                    offset=(rng.randrange(app.size.width), rng.randrange(app.size.height))
                )
            else:
                await pilot.press(rng.choice([*KEYS.split(), "escape", "ctrl+t"]))
        await pilot.resize_terminal(80, 24)
        for _ in range(len(app.screen_stack) + 1):
            await pilot.press("escape")
        await until(lambda: isinstance(app.screen, HomeScreen), 10)
        assert app.is_running


async def test_a_key_typed_ahead_does_not_change_which_game_is_started():
    async with running() as pilot:
        await pilot.press("p", "5")
        pilot.app.screen.action_choose()
        pilot.app.screen.query_one(Menu).action_last()
        await until(lambda: hasattr(pilot.app.screen, "table"))
        assert pilot.app.screen.table.rules == PRESETS["classic"].rules


@pytest.mark.parametrize(
    ("keys", "way_in", "reached"),
    [
        ("11", "1 Play", "against Bull"),
        ("21", "2 Backgammon", "pips"),
        ("27", "2 Backgammon", "Checkers and hits"),
        ("31", "3 Teach", "class"),
    ],
)
async def test_each_kind_of_visitor_sees_a_way_in_that_takes_two_keys(keys, way_in, reached):
    async with running(is_new=True) as pilot:
        await sees(pilot, "Start here", way_in)
        await pilot.press(*keys)
        await until(lambda: not isinstance(pilot.app.screen, HomeScreen))
        await sees(pilot, reached)


def test_no_item_at_home_is_cut_off_on_a_small_screen():
    def all_of(items):
        return [each for item in items for each in (item, *all_of(item.children))]

    rows = [
        (item.title + " ›" * bool(item.children), item.status) for item in all_of(top_menu(Store()))
    ]
    assert [text for row in rows for text in row if len(text) > 21] == []
