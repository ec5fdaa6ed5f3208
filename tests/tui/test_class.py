"""The projector, and what phones are sent. No browser is needed."""

import contextlib
import csv
import json
import re
import sys
from datetime import date

import pytest

from redouble.agents.arena.poll import poll_entries
from redouble.agents.classroom import live
from redouble.agents.classroom.lesson import Phase
from redouble.agents.daily.attempt import LocalDay
from redouble.agents.daily.book import puzzles_for
from redouble.agents.net.address import Address
from redouble.game.errors import InputError, RedoubleError
from redouble.tui.draw.canvas import TEXT, Canvas
from redouble.tui.draw.large_type import draw_large
from redouble.tui.screens.classroom import ClassForm, ProjectorScreen
from redouble.tui.tables.classroom import HostedClass
from support import cli, run, until
from support.phones import Page
from support.screens import clipped, running, sees, text_of

HERE = Address(port=0)


@contextlib.asynccontextmanager
async def teaching(*names, size=(80, 24), out=None, **options):
    hosted = await HostedClass.open(HERE, out, **options)
    pages = [Page(hosted.server.invitation) for _ in names]
    async with running(lambda _: ProjectorScreen(hosted), size) as pilot:
        for page, name in zip(pages, names, strict=True):
            await page.join(name)
        yield hosted, pilot, pages
    for page in pages:
        await page.socket.close()


async def step(hosted, pilot, pages):
    """One on, until the projector and every page show it."""
    hosted.room.move(1)
    await until(lambda: hosted.live.is_ready)
    pilot.app.screen.redraw()
    await pilot.pause()
    for page in pages:
        await page.answer(id="none")


def sheet(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.mark.parametrize("size", [(80, 24), (120, 40)])
async def test_a_whole_lesson_fits_the_projector_and_ends_in_a_sheet(size, tmp_path, monkeypatch):
    monkeypatch.setattr(live, "_SLOW_WALKS", 0)
    monkeypatch.setattr(live, "_FRAME_SECONDS", 0)
    monkeypatch.setattr(live, "WALKS", 1000)
    out, screens = tmp_path / "answers.csv", {}
    answers = {
        Phase.GUESS: ([90], [70], [50]),
        Phase.VOTE: ([1], [1], [0]),
        Phase.THRESHOLDS: ([75, 20], [55, 45], [100, 0]),
    }
    async with teaching("[/]李", "=1+1", "Zoë", size=size, out=out) as (hosted, pilot, pages):
        await sees(pilot, "3 students so far", "Zoë · =1+1 · [/]李")
        while not hosted.is_finished:
            await step(hosted, pilot, pages)
            phase = hosted.room.step.phase
            for page, values in zip(pages, answers.get(phase, ()), strict=False):
                assert "Sent" in (await page.answer(*values))["receipt"]
            if phase in answers:
                await sees(pilot, "3 of 3 have answered")
            if phase == Phase.EXPERIMENT:
                await sees(pilot, "The true chance is 70%")
                assert hosted.live.experiment.wins == pytest.approx(700, abs=75)
                await pages[0].sees("The true chance is 70%")
            assert not clipped(pilot.app), phase
            screens[phase] = text_of(pilot.app), [page.view for page in pages]
    projector, phones = screens[Phase.STANDINGS]
    assert "1 [/]李" in projector and "★1" in projector and phones[0]["heading"] == "Place 1 of 3"
    assert any("too soon" in view["lines"][0] or "often" in view["lines"][0] for view in phones)
    assert "A [/]李" in screens[Phase.FINAL][0] and "◆" in screens[Phase.PAPER][0]
    assert [view["status"] for view in screens[Phase.END][1]][1:] == ["✓ 4/6 · =1+1", "✓ 2/6 · Zoë"]
    assert re.search(r"Vote 1 █+░+ 2/3", screens[Phase.END][0])
    rows = sheet(out)
    assert [row["name"] for row in rows] == ["[/]李", "'=1+1", "Zoë"]
    assert rows[0] | {"points": ""} == {
        **{"name": "[/]李", "offer": "75%", "take": "20%", "place": "1", "points": ""},
        **{"guess": "90%", "votes right": "4"},
        **{f"vote {n}": "double" if n in (3, 4) else "take" for n in range(1, 7)},
        **{f"round {n}": "75% and 20%" for n in range(1, 4)},
    }
    assert [(bot.label, bot.name) for bot in poll_entries(out)][::2] == [
        ("[/]李", "threshold:offer=3/4,take=1/5"),
        ("Zoë", "threshold:offer=1,take=0"),
    ]
    with pytest.raises(InputError, match="is there already"):
        await HostedClass.open(HERE, out)
    assert sheet(out) == rows


@pytest.mark.parametrize("is_daily", [False, True])
async def test_nothing_reaches_a_phone_or_the_projector_before_its_time(is_daily, monkeypatch):
    day = date(2026, 3, 14)
    monkeypatch.setattr(LocalDay, "now", lambda: LocalDay(day, 0))
    async with teaching("Yes", "No", is_daily=is_daily) as (hosted, pilot, pages):
        room, right = hosted.room, []
        while room.step.phase not in (Phase.THRESHOLDS, Phase.END):
            await step(hosted, pilot, pages)
            assert not clipped(pilot.app)
            if room.step.phase == Phase.VOTE:
                before = [page.view["status"] for page in pages]
                await pages[0].answer(1)
                await pages[1].answer(0)
            if room.step.phase in (Phase.VOTE, Phase.SPLIT):
                assert [page.view["status"] for page in pages] == before
                own = dict.fromkeys(["status", "heard", "ask", "receipt"])
                assert pages[0].view | own == pages[1].view | own
                shown = json.dumps(pages[0].view | {"cards": []}) + text_of(pilot.app)
                assert not any(word in shown for word in ("Best", "earns", "✓", "✗"))
                state = room.activity.state()
                assert state.rules.kind.shows_chances or "%" not in shown
            if room.step.phase == Phase.REASON:
                assert {page.view["tone"] for page in pages} == {"good", "bad"}
                right.append(pages[0].view["tone"] == "good")
        assert not is_daily or right == [puzzle.answer for puzzle in puzzles_for(day)]


async def test_the_teacher_removes_a_name_while_others_arrive():
    async with teaching("Ada", "Rude") as (hosted, pilot, (_, rude)):
        await pilot.press("s")
        await sees(pilot, "▶ Rude")
        await Page(hosted.server.invitation).join("Late")
        await sees(pilot, "Late", "▶ Rude")
        await pilot.press("x", "x", "escape")
        await sees(pilot, "Late · Ada")
        assert (await rude.sees("has removed your name"))["asks_name"]
        assert "Rude" not in text_of(pilot.app)


@pytest.mark.parametrize("is_ascii", ["", "1"])
def test_large_type_loses_no_letter(is_ascii, monkeypatch):
    monkeypatch.setenv("REDOUBLE_ASCII", is_ascii)

    def drawn(words):
        canvas = Canvas(120, 7)
        draw_large(canvas, words, TEXT)
        return "".join(char for row in canvas.cells for char, _ in row).replace(" ", "")

    assert drawn("A+B") != drawn("AB") != "AB" and drawn("A李") == "A李"
    assert drawn("AB").isascii() == bool(is_ascii)


def test_a_class_has_room_for_its_sockets_where_a_program_starts_with_256():
    code = """
import asyncio, resource
from redouble.tui.tables.classroom import Address, HostedClass
resource.setrlimit(resource.RLIMIT_NOFILE, (256, 1000))
asyncio.run(HostedClass.open(Address(port=0), None))
print(*resource.getrlimit(resource.RLIMIT_NOFILE))
"""
    assert run("-c", code, program=[sys.executable]).out == "1000 1000\n"


async def test_a_held_key_stops_short_of_an_answer_and_the_link_can_be_shown_again(monkeypatch):
    monkeypatch.setattr("redouble.tui.terminal.held_key._FIRST_REPEAT", 60)
    monkeypatch.setattr("redouble.tui.terminal.held_key._LATER_REPEATS", 60)
    async with teaching("Ada") as (hosted, pilot, _):
        await pilot.press(*["space"] * 4, "i")
        await sees(pilot, "Scan the code", hosted.server.invitation.link)
        await pilot.press("space")
        await sees(pilot, "0 of 1 have answered")
        assert hosted.room.step.phase == Phase.GUESS


async def test_a_class_from_the_form_pauses_and_resumes_at_the_same_link():
    async with running(lambda _: ClassForm()) as pilot:
        await pilot.press("down", "down", "ctrl+u", "0", "enter")
        await sees(pilot, "0 students so far", "Only this machine")
        ada = Page(pilot.app.screen.hosted.server.invitation)
        await ada.join("Ada")
        await pilot.press("space", "escape", "escape")
        await ada.socket.wait_closed()
        assert ada.socket.close_reason == "The class is paused."
        await pilot.press("enter")
        await sees(pilot, "0 of 1 have answered")
        assert (await ada.open())["status"] == "Ada"
        with pytest.raises(InputError, match="may be open"):
            await HostedClass.open(HERE, None)


async def test_an_empty_room_and_a_missing_engine_do_not_stop_the_lesson(monkeypatch):
    def judge(state, at=live.Question.at):
        if state.rules.kind.is_real:
            raise RedoubleError("There is no engine.")
        return at(state)

    monkeypatch.setattr(live.Question, "at", judge)
    async with teaching(size=(72, 22)) as (hosted, pilot, _):
        await until(lambda: hosted.live.league(0))
        said = ""
        while not hosted.is_finished:
            hosted.room.move(1)
            pilot.app.screen.redraw()
            await pilot.pause()
            said += text_of(pilot.app)
    assert "There is no engine." in said and "A round takes two." in said
    assert not hosted.out.exists()


async def test_a_sheet_that_cannot_be_written_is_reported_and_written_later(tmp_path):
    out = tmp_path / "usb" / "answers.csv"
    out.parent.mkdir()
    async with teaching(out=out) as (hosted, pilot, _):
        out.parent.rmdir()
        await Page(hosted.server.invitation).join("Ada")
        await sees(pilot, "NOT SAVING")
        out.parent.mkdir()
        await sees(pilot, "1 student · step 1")
    assert [row["name"] for row in sheet(out)] == ["Ada"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--out nowhere/a.csv", "no such folder"),
        ("--port 65536", "The port"),
        ("--public-url example.org", "--public-url"),
        ("--daily", "needs a terminal"),
    ],
)
def test_the_command_names_what_is_wrong(arguments, cause):
    result = cli("class", *arguments.split())
    assert result.status == 2 and cause in result.err
