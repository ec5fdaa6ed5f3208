"""The page in real Chromium at a phone's size, against the real program in a terminal."""

import re

import pytest

from support import wait_for
from support.phones import LAPTOP, Host, Phone, chromium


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
            return re.search(r"wins? the match, (\d+-\d+)", phone.text)

        host.sees(f"the match, {wait_for(play_on)[1]}")
        host.type("\x03")
        phone.sees("The host has left.")
    for each in phone, watcher:
        each.check_layout()
        assert all(got.url.startswith(link[:-16]) and got.ok for got in each.fetched)
