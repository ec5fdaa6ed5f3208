import json
import re

import pytest

from redouble.agents.tour import scripted
from redouble.agents.tour.matchup import matchup
from redouble.agents.tour.moments import Asked, Choosing, Finished
from redouble.agents.tour.run import Tour
from redouble.tui.screens.tour import TourScreen
from redouble.tui.store import Store
from redouble.tui.store.tours import Run
from redouble.tui.text.tour import advice
from support import ROOT, cli, until
from support.screens import Terminal, clipped, reads, running, sees, text_of

pytestmark = pytest.mark.usefixtures("kept_solutions")


def key_for(moment, yes):
    if isinstance(moment, Choosing):
        return "1" if yes else "2"
    if moment.state.doubler is None:
        return "d" if yes else "space"
    return "t" if yes else "f"


async def play(pilot, answers):
    """Goes on to the end of these answers, with Enter for all else. Stops at the next question."""
    screen = pilot.app.screen
    await until(lambda: screen.tour)
    given = len(screen.tour.answers)
    while not isinstance(screen.shown, Finished):
        rest = answers[len(screen.tour.answers) - given :]
        if screen.allows("go_on"):
            screen.app.simulate_key("enter")
        elif not rest:
            return
        else:
            screen.app.simulate_key(key_for(screen.shown, rest[0]))
        await pilot.pause(0)


def starting(seed, tier=1):
    return lambda _: TourScreen(Run.begin(seed, tier))


async def test_a_whole_run_is_won_and_opens_the_harder_tier():
    wanted = scripted.play(scripted.BEST, 8)
    async with running(starting(8), size=(120, 40)) as pilot:
        await reads(pilot, "Bull, the bold", "Bull doubles too soon", "three lives")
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
        await pilot.press("escape", "escape", "4")
        await sees(pilot, "your best is 4,000")


async def test_home_offers_a_run_that_was_left_and_it_can_be_given_up():
    answers = scripted.play(scripted.BOOK, 3).answers[:6]
    async with running(starting(3)) as pilot:
        await play(pilot, answers)
        asked = pilot.app.screen.shown
    async with running() as pilot:
        await sees(pilot, "Resume your tour")
        await pilot.press("enter")
        await sees(pilot, "Welcome back")
        await play(pilot, [])
        assert isinstance(asked, Asked) and pilot.app.screen.shown == asked
        await pilot.press("e", "e")
        await sees(pilot, "table 1 of 7")
        assert pilot.app.store.tours.unfinished() is None


@pytest.mark.parametrize("seed", [570120720, 1])
def test_advice_holds_for_the_very_question_that_it_stands_beside(seed):
    tour, checked = Tour(seed), 0
    while not isinstance(moment := tour.skip(), Finished):
        if not isinstance(moment, Asked):
            tour.advance(True)
            continue
        stop = tour.sheet.stop
        book = matchup(moment.state.rules, stop.style).book.verdict(moment.state)
        said = advice(stop, 1, moment)
        if said.startswith("Start") and not book.is_tie:
            limits, chance = (
                list(map(int, re.findall(r"(\d+)%", said))),
                round(100 * book.chance, 6),
            )
            if chance < limits[0]:
                assert not book.best, said
            elif chance > limits[-1]:
                assert book.best or "wait" in said, said
            checked += 1
        tour.advance(book.best)
    assert checked > 15


async def test_a_question_that_was_answered_rightly_is_not_put_again_with_the_frogs_swapped():
    answers = scripted.play(scripted.BEST, 570120720).answers
    tour, index = Tour(570120720), 0
    while not (isinstance(tour.skip(), Asked) and tour.moment.twin):
        tour.advance(answers[index])
        index += 1
    run = Run.begin(570120720)._replace(answers=tuple(answers[: index - 1]))
    async with running(lambda _: TourScreen(run)) as pilot:
        screen = pilot.app.screen
        await play(pilot, [])
        await pilot.press(key_for(screen.shown, answers[index - 1]))
        await until(lambda: screen.is_waiting and screen.allows("go_on"))
        await pilot.press("enter")
        await reads(pilot, "not asked again")
        assert list(screen.run.answers) == answers[: index + 1]


async def test_the_final_has_an_ending_and_nothing_is_played_out_on_screen():
    answers = scripted.play(scripted.BOOK, 3).answers
    run = Run.begin(3)._replace(answers=tuple(answers[:-1]))
    async with running(lambda _: TourScreen(run)) as pilot:
        screen = pilot.app.screen
        await play(pilot, [])
        await pilot.press(key_for(screen.shown, answers[-1]))
        await until(lambda: screen.is_waiting and screen.allows("go_on"))
        await pilot.press("enter")
        await reads(pilot, "You have outlasted Perfect!", "the match was", "does not score")
        assert not clipped(pilot.app)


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
        assert "run no. 8" in terminal.text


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
