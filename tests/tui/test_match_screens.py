"""A player's own matches on screen: pasted, imported, drilled, summed up and reviewed."""

from textual.events import Paste

from redouble.tui.screens.learn.games import GameList
from redouble.tui.screens.learn.import_matches import ImportScreen
from redouble.tui.screens.learn.stats import StatsScreen
from redouble.tui.screens.review.match_files import MatchList
from support import cli, wait_for
from support.matches import MATCHES, TEXT, read
from support.screens import Terminal, reads, running, sees


async def test_a_match_pasted_at_home_is_imported_and_one_key_drills_its_mistake():
    async with running() as pilot:
        pilot.app.post_message(Paste(TEXT.replace("Zoé", "[/]李")))
        await sees(pilot, "Which of these players is you?", "▶ Ada", "[/]李")
        await pilot.press("enter")
        await sees(pilot, "1 mistake in 2 cube decisions", "game 2 with [/]李", "Imported 3 games.")
        await pilot.press("d")
        await sees(pilot, "First, guess your chance", "score 0/5", "156 pips")
        await pilot.press("7", "0", "enter")
        await sees(pilot, "Double?", "156 pips")
        await pilot.press("escape", "escape")
        pilot.app.post_message(Paste(f"'{MATCHES / 'gnubg.sgf'}'"))
        await sees(pilot, "You are Ada in these files.", "Already there: 3 games")
        await pilot.press("r")
        await sees(pilot, "game 2 of 3", "Try it again.")

    async with running(lambda store: StatsScreen()) as pilot:
        await sees(pilot, "1 mistake in 2 decisions", "b Backgammon")
        await pilot.press("b", "down")
        await sees(pilot, "▶ Middle game", "decisions in middle games")
        await pilot.press("enter")
        await sees(pilot, "First, guess your chance", "156 pips")

    async with running(lambda store: GameList()) as pilot:
        await sees(pilot, "mistakes -0.5")
        await pilot.press("enter")
        await sees(pilot, "game 2 of 3", "Ada: double")
        await pilot.press("g")
        await sees(pilot, "game 3 of 3", "Press n")
        await pilot.press("n")
        await sees(pilot, "game 2 of 3", "Ada: double")


async def test_a_path_that_gives_no_match_says_why_and_asks_again(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a").write_bytes(b"%PDF")
    async with running(lambda store: ImportScreen("missing.mat")) as pilot:
        await reads(pilot, "Cannot read missing.mat: No such file")
        await pilot.press("a", "enter")
        await reads(pilot, "Left: a: It is a PDF.")


async def test_a_file_is_stepped_through_from_one_cube_decision_to_the_next():
    async with running(lambda store: MatchList([(read(TEXT).games, 0)])) as pilot:
        await sees(pilot, "match to 5")
        await pilot.press("enter")
        await sees(pilot, "game 1 of 3", "Zoé: ")
        await pilot.press("enter")
        await sees(pilot, "Ada: ")
        await pilot.press("enter", "enter")
        await sees(pilot, "game 2 of 3", "Ada: ")
    assert cli("stats", "--json", "--name", "Ada").json["games"] == 0


def test_on_a_terminal_an_import_ends_with_the_key_that_drills():
    with Terminal("import", MATCHES / "studio.txt", "--name", "Ada") as terminal:
        terminal.sees("Press d to drill your mistakes")
        wait_for(lambda: not terminal.is_restored)  # Keys that come before it listens are dropped.
        terminal.type("d")
        terminal.sees("156 pips")
