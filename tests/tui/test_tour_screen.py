import json
import re

import pytest

from redouble.agents.tour import scripted
from redouble.agents.tour.moments import Asked, Choosing, Finished
from redouble.agents.tour.route import plan
from redouble.agents.tour.run import Tour
from redouble.agents.tour.twists import SCORES
from redouble.game import Rules
from redouble.tui.screens.tour import TourScreen
from redouble.tui.store import Store
from redouble.tui.store.tours import Run
from redouble.tui.text.tour import table_note
from support import ROOT, cli, until
from support.screens import Terminal, clipped, reads, running, sees, text_of


def key_for(moment, yes):
    if isinstance(moment, Choosing):
        return "1" if yes else "2"
    if moment.state.doubler is None:
        return "d" if yes else "space"
    return "t" if yes else "f"


async def play(pilot, answers):
    """Gives these answers, and Enter for all else. Stops at the next question, or the end."""
    screen, answers = pilot.app.screen, list(answers)
    await until(lambda: screen.tour)
    while not isinstance(screen.shown, Finished):
        if screen.allows("go_on"):
            screen.app.simulate_key("enter")
        elif not answers:
            return
        else:
            screen.app.simulate_key(key_for(screen.shown, answers.pop(0)))
        await pilot.pause(0)


def starting(seed, tier=1):
    return lambda _: TourScreen(Run.begin(seed, tier))


async def test_a_whole_run_is_won_and_opens_the_harder_tier():
    wanted = scripted.play(scripted.BEST, 8)
    async with running(starting(8), size=(120, 40)) as pilot:
        await reads(pilot, "Bull, the bold", "Folds if it has under 5%", "three lives")
        await play(pilot, wanted.answers)
        await sees(pilot, "You have won the tour!", "Your first tour", "--seed 8")
        assert re.search(r"You found (\d+) of \1 stars", text_of(pilot.app))
        assert pilot.app.store.tours.best(1) == wanted.score
        await pilot.press("c")
        assert f"won, {wanted.score:,}" in pilot.app.clipboard
        await pilot.press("m")
        await sees(pilot, "Masters, table 1 of 7")


async def test_on_a_small_screen_no_verdict_is_cut_off():
    tour = scripted.play(scripted.EIGHTY_TWENTY, 0)
    assert any(sheet.stop.rules.players == 3 for sheet in tour.sheets)
    async with running(starting(0)) as pilot:
        screen = pilot.app.screen
        for yes in tour.answers:
            await play(pilot, [])
            await pilot.press(key_for(screen.shown, yes))
            await until(lambda: screen.is_waiting and screen.allows("go_on"))
            await pilot.pause()
            assert not clipped(pilot.app)


async def test_a_lost_run_shows_the_best_and_the_decision_to_look_at_again():
    wanted = scripted.play(scripted.SPACE_AND_T, 2)
    store = Store()
    store.tours.save(Run.begin(1)._replace(score=4000, outcome="lost"))
    async with running(starting(2), store=store) as pilot:
        await play(pilot, wanted.answers)
        await sees(pilot, f"Out at table {len(wanted.sheets)}", "Your best is 4,000")
        assert "Masters" not in text_of(pilot.app) and store.study.due_count()
        await pilot.press("r")
        await sees(pilot, "you lose a life", wanted.costliest[0][0].rival.name)
        await pilot.press("escape", "escape")
        await sees(pilot, "your best is 4,000")


async def test_home_offers_a_run_that_was_left_and_it_can_be_given_up():
    answers = scripted.play(scripted.BOOK, 3).answers[:6]
    async with running(starting(3)) as pilot:
        await play(pilot, answers)
        asked = pilot.app.screen.shown
    async with running() as pilot:
        await sees(pilot, "resume, at")
        await pilot.press("enter")
        await sees(pilot, "Welcome back")
        await play(pilot, [])
        assert isinstance(asked, Asked) and pilot.app.screen.shown == asked
        await pilot.press("e", "e")
        await sees(pilot, "table 1 of 7")
        assert pilot.app.store.tours.unfinished() is None


def test_a_hint_is_withheld_from_a_game_that_a_pick_has_changed():
    stop = plan(0, 1)[5]._replace(twist=SCORES[3], rules=Rules.parse(SCORES[3].options))
    notes = (
        table_note(stop, rules, 1, is_tall=False)[1]
        for rules in (stop.rules, stop.rules.at_score((2, 2)))
    )
    assert ["never double back" in note for note in notes] == [True, False]


def test_a_killed_run_loses_no_decision():
    tour = Tour(8)
    with Terminal("tour", "--seed", 8) as terminal:
        terminal.sees("Sit down")
        terminal.type("\r")
        terminal.sees("If you")
        terminal.type(key_for(tour.skip(), True))
        terminal.sees("On average")
    assert Store().tours.unfinished().answers == (True,)
    with Terminal("tour") as terminal:
        terminal.sees("Welcome back")
        assert "seed 8" in terminal.text


@pytest.mark.parametrize("row", json.loads((ROOT / "tests/fixtures/tours-v1.json").read_text()))
def test_a_stored_run_of_version_1_plays_to_the_same_score(row):
    store = Store()
    values = "x", "you", row["seed"], row["tier"], 0, row["state"], 0, None
    store.database.write([("INSERT INTO tours VALUES (?, ?, ?, ?, ?, ?, ?, ?)", values)])
    run = store.tours.unfinished()
    assert Tour.resumed(run.seed, run.tier, run.answers).score == row["score"]


def test_a_second_window_cannot_take_back_an_answer():
    tours, run = Store().tours, Run.begin(1)
    tours.save(run._replace(answers=(True, False)))
    tours.save(run._replace(answers=(False,)))
    assert tours.unfinished().answers == (True, False)


def test_a_bad_seed_and_a_closed_tier_get_a_message():
    assert "seed" in cli("tour", "--seed", "many").err.lower()
    with Terminal("tour", "--masters") as terminal:
        terminal.sees("open once you have won")
        assert terminal.status() == 2
