import asyncio

from redouble.game import Decision
from redouble.game.game import Game
from redouble.tui.app import RedoubleApp
from redouble.tui.screens.review.game import ReviewScreen
from support import record_of, rules
from support.screens import running, sees, text_of


async def test_a_mistake_can_be_retried_with_the_answer_hidden():
    game = Game(rules(start="8,12"), [Decision(1, "double"), Decision(0, "fold")])
    async with running(lambda _: ReviewScreen(record_of(game))) as pilot:
        await sees(pilot, "Your mistakes")
        await pilot.press("n")
        await sees(pilot, "Wrong fold", "Best: take")
        await pilot.press("r")
        await sees(pilot, "Take or fold?")
        assert "Best" not in text_of(pilot.app)
        await pilot.press("t")
        await sees(pilot, "This time", "Best: take")


async def test_leaving_a_game_before_it_is_judged_drops_its_retry(monkeypatch):
    actions = [Decision(1, "double"), Decision(0, "fold")]
    first, second = (
        record_of(Game(rules(start="8,12", match=5, score=score), actions))
        for score in ("0,0", "0,1")
    )
    judge, may_judge = RedoubleApp.review, asyncio.Event()

    async def slowly(*arguments):
        await may_judge.wait()
        return await judge(*arguments)

    monkeypatch.setattr(RedoubleApp, "review", slowly)
    async with running(lambda _: ReviewScreen(first, match=[first, second], retry=1)) as pilot:
        await pilot.press("g")
        may_judge.set()
        await sees(pilot, "game 2 of 2", "Your mistakes")
        assert "Take or fold?" not in text_of(pilot.app)
