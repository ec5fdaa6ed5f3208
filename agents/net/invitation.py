"""The one line that a host sends to a friend."""

import re
import secrets
from typing import NamedTuple
from urllib.parse import urlsplit

from ...game.errors import InputError
from ...game.parse import quoted

DEFAULT_PORT = 8642
# No letters that look like digits. 16 of these carry 79 bits.
_ALPHABET = "23456789abcdefghjkmnpqrstuvwxyz"
_FORM = re.compile(
    r"(redouble\s+join\s+)?(?P<scheme>wss?://)?(?P<place>[\w.:\[\]/~%-]{1,300})/(?P<code>[a-z0-9]{1,64})/?",
    re.IGNORECASE | re.ASCII,
)


def fresh_code() -> str:
    return "".join(secrets.choice(_ALPHABET) for _ in range(16))


class Invitation(NamedTuple):
    url: str
    code: str
    """Sent in the first message, not in the URL, so that no proxy logs it."""

    @classmethod
    def parse(cls, typed: str) -> "Invitation":
        if match := _FORM.fullmatch(typed.strip().strip("'\"`<>")):
            url = (match["scheme"] or "ws://").lower() + match["place"]
            try:
                parts = urlsplit(url)
                if parts.hostname and parts.port != 0 and parts.hostname.encode("idna"):
                    return cls(url, match["code"].lower())
            except ValueError:
                pass
        raise InputError(
            f"{quoted(typed)} is not an invitation. One looks like 127.0.0.1:{DEFAULT_PORT}/CODE."
        )

    def __str__(self) -> str:
        return f"{self.url.removeprefix('ws://')}/{self.code}"
