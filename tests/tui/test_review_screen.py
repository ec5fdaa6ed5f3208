from redouble.game import Decision
from redouble.game.game import Game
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
