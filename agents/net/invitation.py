"""The one line that a host sends to a friend."""

import re
import secrets
import unicodedata
from typing import NamedTuple
from urllib.parse import urlsplit

from ...game.errors import InputError
from ...game.parse import quoted

DEFAULT_PORT = 8642
# No letters that look like digits. 16 of these carry 79 bits.
_ALPHABET, _CODE_LENGTH = "23456789abcdefghjkmnpqrstuvwxyz", 16
_LONGEST = 2000
_FORM = re.compile(
    r"((?P<scheme>wss?|https?)://)?(?P<place>(\[[\w:.%]+\]|[\w.-]+)(:\d+)?(/[\w.:~%-]+)*)"
    r"/(?P<code>[a-z0-9]{1,64})/?([?#].*)?",
    re.IGNORECASE | re.ASCII,
)
# Mail and chat put quotes, links and emphasis around it. An IPv6 address keeps its brackets.
_BETWEEN_WORDS = re.compile(r"""[\s"'`<>|(){}*,;“”„‘’«»]+|\[(?![\w:.%]+\][:/])|\](?![:/])""")
_ENDINGS = ".!?:_~。"


def fresh_code(length: int = _CODE_LENGTH) -> str:
    return "".join(secrets.choice(_ALPHABET) for _ in range(length))


def read_public_url(typed: str) -> str:
    """A tunnel's or a proxy's address, as the WebSocket URL of an invitation."""
    place = typed.strip().rstrip("/")
    found = None if {"?", "#"} & set(place) else _read(f"{place}/code")
    if not found or "://" not in place:
        raise InputError(
            f"--public-url takes an address like https://example.org/cube, not {quoted(typed)}."
        )
    return found.url


class Invitation(NamedTuple):
    url: str
    code: str
    """A guest sends it in the first message."""

    @classmethod
    def parse(cls, typed: str) -> "Invitation":
        """Find it in whatever was pasted with it. No name is looked up."""
        plain = unicodedata.normalize("NFKC", typed[:_LONGEST])
        plain = "".join(char for char in plain if unicodedata.category(char) != "Cf")
        words = [word.rstrip(_ENDINGS).lstrip("_~") for word in _BETWEEN_WORDS.split(plain)]
        words = [word for word in words if word and word.lower() not in ("redouble", "join")]
        found = list(filter(None, map(_read, words)))
        if len(words) > 1:  # Among other words, "and/or" is no invitation.
            found = [each for each in found if len(each.code) == _CODE_LENGTH]
        if len({each.code for each in found}) > 1:
            raise InputError("There is more than one invitation here. Paste only the latest.")
        if not found:
            example = f"127.0.0.1:{DEFAULT_PORT}/CODE"
            raise InputError(f"{quoted(typed)} is not an invitation. One looks like {example}.")
        return found[0]

    @property
    def link(self) -> str:
        """For a browser."""
        return f"http{self.url.removeprefix('ws')}/{self.code}"

    @property
    def folder(self) -> str:
        """The path under which a proxy serves the host."""
        return urlsplit(self.url).path

    def __str__(self) -> str:
        return f"{self.url.removeprefix('ws://')}/{self.code}"


def _read(word: str) -> Invitation | None:
    if not (match := _FORM.fullmatch(word)):
        return None
    is_secure = (match["scheme"] or "").lower() in ("wss", "https")
    url = f"{'wss' if is_secure else 'ws'}://{match['place']}"
    try:
        parts = urlsplit(url)
        is_sound = parts.hostname and parts.port != 0 and parts.hostname.encode("idna")
    except ValueError:
        return None
    return Invitation(url, match["code"].lower()) if is_sound else None
