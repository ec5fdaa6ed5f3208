import pytest
from hypothesis import given
from hypothesis import strategies as st

from redouble.agents.net.invitation import Invitation
from redouble.game import InputError

CODE = "xt3yrutktwjfubdk"


@pytest.mark.parametrize(
    ("typed", "url"),
    [
        ("redouble join 127.0.0.1:8642/AbC", "ws://127.0.0.1:8642"),
        (" 'wss://example.org/cube/abc' ", "wss://example.org/cube"),
        ("[::1]:9/abc", "ws://[::1]:9"),
        ("http://box:9/abc.", "ws://box:9"),
        ("HTTPS://example.org/abc/", "wss://example.org"),
    ],
)
def test_invitations_as_people_paste_them(typed, url):
    assert Invitation.parse(typed) == (url, "abc")


@pytest.mark.parametrize("place", ["box.local:8642", "192.168.1.5:8642", "[fe80::1]:8642"])
@pytest.mark.parametrize(
    "around",
    [
        "{}.",
        "{}!?",
        "({}),",
        "[{}]",
        "“redouble join {}”",
        "`redouble join {}`",
        "**{}**",
        "_{}_",
        "\u200b{}\u200b\n",
        "$ redouble join {} --name Ada",
        "Come and/or bring Bo: {}; see you at 7",
        "http://{}?utm_source=chat",
        "<http://{0}|{0}>",
        "[{0}](http://{0})",
    ],
)
def test_an_invitation_is_found_in_what_came_with_it(place, around):
    assert Invitation.parse(around.format(f"{place}/{CODE}")) == (f"ws://{place}", CODE)


@pytest.mark.parametrize(
    "typed",
    ["", CODE, "box:8642", "http://box", "http://box:8642/", f"ftp://box/{CODE}", "box:99999/abc"],
)
def test_what_lacks_a_place_or_a_code_is_no_invitation(typed):
    with pytest.raises(InputError, match="not an invitation"):
        Invitation.parse(typed)


def test_two_invitations_are_not_chosen_between():
    with pytest.raises(InputError, match="more than one"):
        Invitation.parse(f"box:1/{CODE} or box:2/{CODE[::-1]}")


@given(st.text("ab1.:/[]%_ ?é"))
def test_any_text_gives_a_message_or_an_invitation_that_reads_back(typed):
    try:
        invitation = Invitation.parse(typed)
    except InputError:
        return
    assert Invitation.parse(f"{invitation.url}/{invitation.code}") == invitation
