import shutil
import textwrap
import time

import pytest

from redouble.agents.bots.cast import BULL
from redouble.agents.coach.sitting import Tally
from redouble.agents.table.challenge import LADDERS, YOU, Challenge
from redouble.agents.table.setup import Setup
from redouble.game import Rules
from redouble.game.boards import BOARDS
from redouble.tui.screens.play.challenge import table_screen
from redouble.tui.store import Store
from redouble.tui.tables.local import local_table
from redouble.tui.text.cards import WELCOME, rules_card
from redouble.tui.text.challenge import luck_or_skill, occasion, prospects
from redouble.tui.text.sentences import ending
from redouble.tui.widgets.rival_card import RivalCard
from support import ROOT, cli, until, wait_for
from support.backgammon import needs_engine
from support.screens import Terminal, clipped, reads, running, sees, text_of

SEEDS = {"line": 3, "triangle": 7, "backgammon": 4}
"""With each, the first challenge on that board is short, but more than one game."""


def against(board, seed=None):
    setup = LADDERS[board].challenges[0].setup(seed or SEEDS[board])
    return lambda store: table_screen(local_table(setup, store))


async def play_a_game(pilot):
    """Doubles and takes whenever asked."""
    table = pilot.app.screen.table
    while not table.state.outcome:
        if table.prompt:
            pilot.app.simulate_key("d" if table.state.doubler is None else "t")
        else:
            table.pace.skip()
        await pilot.pause(0.01)


async def play_the_match(pilot):
    screen = pilot.app.screen
    table = screen.table
    if not (table.earlier or table.game.actions):
        await sees(pilot, "Meet ")
        assert not clipped(pilot.app)
        await pilot.press("enter")
    await play_a_game(pilot)
    while (winner := screen.challenge.winner(table)) is None:
        await sees(pilot, "Next game")
        number = table.number
        await pilot.press("enter")
        await until(lambda number=number: table.number > number)
        await play_a_game(pilot)
    await sees(pilot, " the match", "Go on")
    await pilot.press("enter")
    await reads(pilot, "Rematch", "Luck", "Your mistakes", " luck")
    assert not clipped(pilot.app)
    return table, winner


@pytest.mark.parametrize(
    "board", ["line", "triangle", pytest.param("backgammon", marks=needs_engine)]
)
async def test_a_whole_challenge_ends_with_its_winner_and_offers_the_next(board):
    first, second = LADDERS[board].challenges[:2]
    async with running(against(board)) as pilot:
        await sees(pilot, f"{first.name}, ", "Win: ", "Lose: ")
        table, winner = await play_the_match(pilot)
        assert table.scores[winner] == max(table.scores)
        assert len(table.earlier) + 1 >= (first.ladder.games or 1)
        assert "Undo" not in text_of(pilot.app)
        store = pilot.app.store
        assert store.challenges.is_won(first) == (winner == YOU)
        assert store.games.unfinished(store.player) is None
        await pilot.press("enter", "n")  # Enter, pressed once too often, sweeps nothing away.
        await sees(pilot, f"Meet {second.name}")
        assert len(pilot.app.screen_stack) == 2


async def test_a_win_is_shown_at_home_and_the_next_rival_is_two_keys_away():
    async with running(against("line", seed=7)) as pilot:
        table, winner = await play_the_match(pilot)
        assert winner == YOU and "a gammon" in ending(table.state, ["You", "Bull"])[1]
        await sees(pilot, "You have beaten Bull", "1 of the 10")
        await pilot.press("escape")
        await sees(pilot, "1 of 10 won", "Mouse, the timid")
        await pilot.press("1")
        await sees(pilot, "✓ Bull", "▶Mouse", "next: Mouse")
        await pilot.press("right", "enter")
        await sees(pilot, "Meet Rooster")
    async with running() as pilot:
        await pilot.press("1", "1")
        await sees(pilot, "Meet Mouse")
    assert not Store("Ada").challenges.is_won(LADDERS["line"].challenges[0])


async def test_a_challenge_for_money_that_is_left_between_games_goes_on_whole():
    for played in (1, 2):
        async with running(against("triangle") if played == 1 else None) as pilot:
            await pilot.press("enter")
            await sees(pilot, "Hip", " of 4")
            table = pilot.app.screen.table
            if played == 2:
                await pilot.press("enter")
                await sees(pilot, "Game 2 of 4")
            await play_a_game(pilot)
            scores = table.scores
    async with running() as pilot:
        await pilot.press("enter")
        await sees(pilot, "Game 2 of 4", "Next game")
        assert pilot.app.screen.table.scores == scores
        table, _ = await play_the_match(pilot)
        games = [*table.earlier, table.record()]
        assert [game.number for game in games[:4]] == [1, 2, 3, 4]
        assert table.scores == [sum(game.payoffs[seat] for game in games) for seat in range(3)]
        assert pilot.app.store.games.unfinished("You") is None


async def test_a_stored_win_and_a_stored_challenge_for_money_of_version_1_open(home):
    shutil.unpack_archive(ROOT / "tests/fixtures/challenges-v1.zip", home)
    async with running() as pilot:
        assert pilot.app.store.challenges.next_on(LADDERS["line"]).name == "Mouse"
        await pilot.press("enter")
        await sees(pilot, "Game 2 of 4", "Next game")
        assert pilot.app.screen.table.scores == [1, 1, -2]


async def test_each_board_s_unfinished_challenge_goes_on_from_its_own_entry():
    left = {}
    for board in ("line", "triangle"):
        async with running(against(board)) as pilot:
            await pilot.press("enter")
            await play_a_game(pilot)
            left[board] = pilot.app.screen.table.record()
    async with running() as pilot:
        await pilot.press("1")
        await sees(pilot, "resume 0-", "resume your match", "against Bull goes on")
        for key, board in (("1", "line"), ("2", "triangle")):
            await pilot.press(key)
            await sees(pilot, "Next game")
            assert pilot.app.screen.table.record() == left[board]
            await pilot.press("escape")


async def test_the_tutor_speaks_of_this_rival_and_not_beside_a_later_question():
    setup = Setup.parse(["you", "Bull"], {"start": "85,15", "jumps": "backgammon"})._replace(seed=1)
    async with running(lambda store: table_screen(local_table(setup, store))) as pilot:
        screen = pilot.app.screen
        await sees(pilot, "Double?", "Hint")
        screen.table.pace.speed = 1
        await pilot.pause(0.5)  # The tutor thinks ahead meanwhile.
        await pilot.press("space")
        await reads(pilot, "Look again", "Bull would have taken", "A perfect rival would fold")
        await pilot.press("enter")
        await sees(pilot, "Double?")
        await until(lambda: "Best:" not in text_of(pilot.app))


def test_a_killed_challenge_goes_on_at_the_same_question():
    def essentials(terminal):
        """The token, the score and the cube, and the question."""
        rows = terminal.text.splitlines()
        return [row[:51] for row in rows[1:5] + rows[16:22]] + [row[52:] for row in rows[7:14]]

    store = Store()
    store.settings["speed"] = "100"
    store.settings["tutor"] = "off"
    store.close()
    with Terminal("challenge", "crab", "--seed", 1) as terminal:
        while terminal.sees("If you", "Next game") == "If you":
            terminal.type("dt")
            time.sleep(0.2)
        terminal.type("\r")
        wait_for(lambda: "game 2" in terminal.text and "If you" in terminal.text)
        wait_for(lambda: (left := Store().games.unfinished("You")) and left.payoff is None)
        before = None
        while before != (before := essentials(terminal)):  # Until every panel has caught up.
            time.sleep(0.5)
    assert terminal.process.returncode == -9
    with Terminal("play", "--resume") as terminal:
        wait_for(lambda: essentials(terminal) == before)
        assert "Crab, the clinger" in terminal.text and "game 2" in terminal.text


@pytest.mark.parametrize(
    ("players", "options", "is_one"),
    [
        (["you", "OWL"], LADDERS["line"].rules.options(), True),
        (["you", "perfect"], LADDERS["line"].rules.options(), False),
        (["you", "owl"], LADDERS["line"].rules.at_score((4, 0)).options(), False),
        (["human:Owl", "human:Cat"], LADDERS["line"].rules.options(), False),
        (["you", "cat", "mouse"], LADDERS["triangle"].rules.options(), True),
        (["you", "cat", "novice"], LADDERS["triangle"].rules.options(), False),
    ],
)
async def test_a_table_is_a_challenge_only_with_its_rules_and_its_rivals(players, options, is_one):
    table = local_table(Setup.parse(players, options), Store())
    assert (Challenge.at(table) is not None) == is_one


async def test_a_rival_has_its_face_under_any_rules():
    setup = Setup.parse(["you", "mouse"], {"start": "16,4"})
    async with running(lambda store: table_screen(local_table(setup, store))) as pilot:
        await sees(pilot, "Mouse, the timid", "Double?")
        await pilot.press("d")
        await sees(pilot, "You win 1", "│x x│")


@pytest.mark.parametrize(
    ("score", "stake", "said", "announced"),
    [
        ((0, 0), 1, ("Win: lead 1-0", "Lose: trail 0-1"), ""),
        ((1, 3), 2, ("Win: tie 3-3", "Lose: match lost"), "Bull can win the match now"),
        ((3, 1), 4, ("Win: match won!", "Lose: match lost"), "This game decides the match"),
    ],
)
async def test_the_scoreboard_says_what_this_game_means(score, stake, said, announced):
    challenge = LADDERS["line"].challenges[0]
    table = local_table(challenge.setup(1), Store())
    turned = {"owner": "A", "stake": str(stake)} if stake > 1 else {}
    table.deal(1, rules=Rules.parse(table.rules.at_score(score).options() | turned))
    assert prospects(challenge, table) == list(said)
    assert occasion(challenge, table, ["You", "Bull"]) == announced


@needs_engine
async def test_a_rival_s_double_shows_what_each_answer_means_for_the_match():
    async with running(against("backgammon")) as pilot:
        await pilot.press("enter")
        await sees(pilot, "Take or fold?", "Fold: trail 0-1", "Take+lose: trail 0-2")
        await pilot.press("f")
        await sees(pilot, "Wrong fold")
        await until(
            lambda: pilot.app.screen.query_one(RivalCard).voice.speech in BULL.patter.gloats
        )


@pytest.mark.parametrize(
    ("luck", "cost", "gifts", "has_won", "words"),
    [
        (-0.6, 0, 0.1, False, "You played better, but luck was against you."),
        (0.6, 0.2, 0.1, True, "luck was kind"),
        (0.5, 0.1, 0.1, True, "luck decided it"),
    ],
)
def test_the_ending_tells_skill_from_luck(luck, cost, gifts, has_won, words):
    assert words in luck_or_skill(Tally(True, luck=luck, cost=cost, gifts=gifts), has_won)


def test_an_unknown_rival_or_board_gets_a_message():
    assert "Did you mean mouse?" in cli("challenge", "mose").err
    assert "line" in cli("challenge", "--board", "tree").err


def test_the_gist_of_each_rules_card_fits_the_box_beneath_the_board():
    twisted = [{"cube": "-1/4,1/2", "doubles": "1"}, {"cube": "3/2,7/2", "fog": "on"}]
    twisted += [{"board": "triangle", "reply": reply} for reply in ("all", "each")]
    games = [*(Rules(board=board) for board in BOARDS), *map(Rules.parse, twisted)]
    cards = {card for rules in [*games, LADDERS["line"].rules] for card in rules_card(rules)}
    assert [card.title for card in {*cards, WELCOME} if len(textwrap.wrap(card.gist, 47)) > 4] == []
