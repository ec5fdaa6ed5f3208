import re

import pytest

from redouble.agents.coach.cards import Card
from redouble.game import new_game
from redouble.game.position_id import read_position
from redouble.tui.screens.learn.drill import DrillScreen, drill_list
from redouble.tui.store import Store
from support import rules, until
from support.screens import running, sees, text_of


async def asked(pilot):
    screen = pilot.app.screen
    return await until(lambda: len(screen.questions) > len(screen.answers) and screen.shown)


async def answer(pilot, *, rightly):
    verdict = (await asked(pilot)).verdict
    keys = ("f", "t") if verdict.is_reply else ("space", "d")
    await pilot.press(keys[verdict.best == rightly])
    await sees(pilot, "Right!" if rightly else "Not quite")
    await pilot.press("enter")
    return Card.of(verdict.state)


async def test_a_set_ends_with_a_summary_and_a_miss_comes_back_in_the_next():
    async with running(lambda _: DrillScreen(rules(size=40, doubles=40), seed=1)) as pilot:
        await sees(pilot, "1 of 10", "Rules")
        for number in range(10):
            await asked(pilot)
            await sees(pilot, " or lose ")
            assert re.search(r"win [24] or lose [24]", text_of(pilot.app))
            card = await answer(pilot, rightly=number != 9)
        await sees(pilot, "9 of 10 right", "1 mistake", "Past mistakes: 1")
        await pilot.press("enter")
        for _ in range(10):
            if (await asked(pilot)).is_repeat:
                break
            await answer(pilot, rightly=True)
        await sees(pilot, "You have met this one")
        assert await answer(pilot, rightly=True) == card
        assert pilot.app.store.study.due_count() == 0


async def test_a_kept_position_is_due_and_opens_under_its_own_rules():
    store, under = Store(), rules(size=4, start="3,1", cube="2,3", doubles=1)
    assert store.study.keep(new_game(under)) and store.study.due_count() == 1
    async with running(lambda _: drill_list(), store=store) as pilot:
        await sees(pilot, "Past mistakes", "1 question to try again")
        await pilot.press("enter")
        await sees(pilot, "Drill: ")
        while not (shown := await asked(pilot)).is_repeat:
            await answer(pilot, rightly=True)
        assert shown.verdict.state.rules == under


async def test_in_the_race_the_guess_comes_first_and_the_truth_last():
    race = rules(board="race", start="30,30", doubles=2)
    async with running(lambda _: DrillScreen(race, seed=1)) as pilot:
        await sees(pilot, "First, guess your chance")
        chance = (await asked(pilot)).verdict.chance
        await pilot.press("enter", "d", "t", "9", "9", "4", "left", "right", "right")
        await sees(pilot, "First, guess your chance", " 10%")
        await pilot.press("enter")
        await until(lambda: "First, guess" not in text_of(pilot.app))
        assert f"{chance:.0%}" not in text_of(pilot.app)
        await pilot.press("d", "t")
        await sees(pilot, f"You guessed 10%. It is {chance:.0%}")
        assert pilot.app.store.database.read("SELECT guess, chance FROM guesses") == [(0.1, chance)]


async def test_below_the_list_of_answers_the_tutor_is_not_cut_off():
    async with running(lambda _: DrillScreen(rules(board="bearoff"), seed=2)) as pilot:
        for _ in range(10):
            await sees(pilot, "First, guess your chance")
            await pilot.press("5", "enter", "d", "t", "enter")
        await sees(pilot, "Another set")
        for _ in range(10):
            await pilot.press("down")
            await pilot.pause()
            assert "v shows every value." in text_of(pilot.app)


async def test_a_bear_off_can_be_copied_and_the_line_cannot():
    bearoff = rules(board="bearoff", start="321,421")
    async with running(lambda _: DrillScreen(bearoff, "double", seed=1)) as pilot:
        await sees(pilot, "First, guess your chance", "Copy position")
        await pilot.press("x")
        copied = new_game(read_position(pilot.app.clipboard).rules)
        assert copied.standing.chances[0] == pytest.approx((await asked(pilot)).verdict.chance)
    async with running(lambda _: DrillScreen(seed=1)) as pilot:
        await asked(pilot)
        await pilot.press("x")
        assert not pilot.app.clipboard


async def test_rules_with_nothing_to_drill_say_so():
    async with running(lambda _: DrillScreen(rules(doubles=0))) as pilot:
        await sees(pilot, "nothing to decide")
        pilot.app.screen.redraw()
        await pilot.pause()
        await sees(pilot, "nothing to decide")
