"""The page in real Chromium at a phone's size, against the real program in a terminal."""

import contextlib
import csv
import re
import time
from operator import itemgetter

import pytest

from support import wait_for
from support.phones import LAPTOP, PHONE, Host, Phone, chromium


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


def test_a_phone_scans_the_code_and_plays_a_match_against_a_terminal(browser):
    match = "--match", 2, "--size", 8, "--start", "2,6", "--speed", 100
    with Host("host", "you", "guest", "--port", 0, *match) as host:
        link = wait_for(host.scan)
        assert link in host.text and re.fullmatch(r"http://127\.0\.0\.1:\d+/\w{16}", link)
        phone = Phone(browser, link).join("<b>Ada</b>")
        phone.sees("Double?", "75%", "Anyone may double")
        phone.check_layout()
        assert "You 75%" in phone.page.get_by_role("img").get_attribute("aria-label")
        watcher = Phone(browser, link, LAPTOP).join("Bo")
        watcher.sees("watching", "<b>Ada</b>")

        phone.page.reload()
        phone.tap("Double")
        host.sees("<b>Ada</b> doubles!")
        host.type("f")
        phone.sees("You win 1", "The tutor", "Game 1, with a chance of 75%")
        watcher.sees("<b>Ada</b> wins 1")

        def play_on():
            for key in "dt":
                phone.page.keyboard.press(key)
            for words, key in ("Next game", "\r"), ("Double?", "d"), ("Take or fold?", "t"):
                if words in host.text:
                    host.type(key)
                    time.sleep(0.3)  # Any faster would be taken for a key that is held.
            return re.search(r"wins? the match, (\d+-\d+)", phone.text)

        host.sees(f"the match, {wait_for(play_on)[1]}")
        host.type("\x03")
        phone.sees("The host has left.")
    for each in phone, watcher:
        each.check_layout()
        assert all(got.url.startswith(link[:-16]) and got.ok for got in each.fetched)


def advance(teacher, to):
    """A press is ignored just after another, where it would show an answer."""

    def is_there():
        now = int(re.search(r"step (\d+)", teacher.text)[1])
        if now < to:
            teacher.type(" ")
            with contextlib.suppress(AssertionError):
                wait_for(lambda: f"step {now + 1} of" in teacher.text, 0.8)
        return now == to

    wait_for(is_there)


def test_a_whole_class_outlives_a_reload_a_dropped_link_and_a_killed_teacher(browser, tmp_path):
    command = "class", "--port", 0, "--out", tmp_path / "answers.csv"
    with Host(*command) as teacher:
        link = wait_for(teacher.scan)
        ada, twin = Phone(browser, link).join("Ada"), Phone(browser, link)
        teacher.sees("1 student so far")
        twin.join("Ada").sees("You are in", "Ada (2)")
        advance(teacher, 2)
        ada.page.get_by_role("slider", name="Your guess").fill("85")
        ada.check_layout()
        ada.tap("Send")
        ada.sees("✓ Sent")
        advance(teacher, 4)

        twin.sees("Take or fold?")
        twin.context.set_offline(True)
        twin.sees("You are offline")
        twin.tap("Fold")
        twin.sees("The host has not got this")
        ada.tap("Take")
        teacher.sees("1 of 2 have answered")
        assert "Sent" not in twin.text
        twin.context.set_offline(False)
        twin.sees("✓ Sent")
        advance(teacher, 6)
        twin.sees("Wrong fold")
        ada.page.reload()
        ada.sees("Right to take", "✓ 1/1 · Ada")

        advance(teacher, 7)
        ada.tap("Fold")
        ada.sees("✓ Sent")
        teacher.process.kill()
        twin.sees("You are offline")
        twin.tap("Take")

    with Host(*command) as teacher:
        teacher.sees("2 of 2 have answered")
        late = Phone(browser, link).join("<script>")
        late.sees("Vote 2 of 6", "Take or fold?")
        advance(teacher, 19)
        late.sees("Real backgammon")
        late.check_layout()
        assert late.button("Take").bounding_box()["y"] + 44 < PHONE["height"]
        advance(teacher, 22)
        for phone, offer, take in (ada, 75, 20), (twin, 50, 50), (late, 100, 0):
            phone.page.get_by_role("slider", name="Double from").fill(str(offer))
            phone.page.get_by_role("slider", name="Take from").fill(str(take))
            phone.tap("Send")
        teacher.sees("3 of 3 have answered")
        advance(teacher, 23)
        ada.sees("Place 1 of 3")
        twin.sees("Your leak")
        advance(teacher, 28)
        teacher.sees("Game 1, for")
        advance(teacher, 29)
        ada.sees("80% and 20%", "it would have won")
        advance(teacher, 30)
        teacher.type("\x03")
        assert teacher.status() == 0 and "The answers are in" in teacher.text
        ada.sees("Thank you", "✓ 2/2", "The host has left.")
    assert not (ada.errors or twin.errors or late.errors)
    with command[-1].open(encoding="utf-8-sig") as file:
        kept = itemgetter("name", "guess", "vote 1", "vote 2", "offer")
        assert list(map(kept, csv.DictReader(file))) == [
            ("Ada", "85%", "take", "fold", "75%"),
            ("Ada (2)", "", "fold", "take", "50%"),
            ("<script>", "", "", "", "100%"),
        ]
