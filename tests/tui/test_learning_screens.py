from redouble.game import Decision
from redouble.game.game import Game
from redouble.tui.screens.learn.explorer import ExplorerScreen
from redouble.tui.screens.review.game import ReviewScreen
from support import record_of, rules
from support.screens import running, sees, text_of


async def test_a_mistake_can_be_retried_with_the_answer_hidden():
    game = Game(rules(start="8,12"), [Decision(1, "double"), Decision(0, "fold")])
    async with running(lambda _: ReviewScreen(record_of(game))) as pilot:
        await sees(pilot, "Own errors")
        await pilot.press("n")
        await sees(pilot, "Wrong fold", "Best: take")
        await pilot.press("r")
        await sees(pilot, "Take or fold?")
        assert "Best" not in text_of(pilot.app)
        await pilot.press("t")
        await sees(pilot, "This time", "Best: take")


async def test_the_explorers_thresholds_follow_the_rules():
    async with running(lambda _: ExplorerScreen()) as pilot:
        await sees(pilot, "80%", "20%")
        await pilot.press("d")
        await sees(pilot, "1 left", "Take", "25%     25%")
        await pilot.press("right")
        await sees(pilot, "At 21,19")
        await pilot.press("X", "X", "b", "b")
        await sees(pilot, "triangle 12", "x = 0.5", "At 4,4,4")
        await pilot.press("up")
        await sees(pilot, "At 5,")
