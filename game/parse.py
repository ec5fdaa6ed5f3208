"""Read values the way people type them."""

import codecs
import difflib
import os
import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from pathlib import Path

from .errors import InputError

_LONGEST = 40
_LONGEST_PATH, _LONGEST_FILE_NAME = 4000, 255
# The exponent is short because Fraction("1e999999999") would run for minutes.
_NUMBER = re.compile(r"[+-]?(\d+/\d+|(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?)", re.ASCII)
_THOUSANDS = re.compile(r"\d{1,3}(,\d{3})+")
_SUFFIXES = {"k": 10**3, "m": 10**6}
_HIDDEN = {"Cc", "Cs", "Zl", "Zp"}
_REORDERING = set("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def printable(text: str) -> str:
    """The text without the characters that would command a terminal."""
    return "".join(
        char
        for char in text
        if unicodedata.category(char) not in _HIDDEN and char not in _REORDERING
    )


def quoted(text: str) -> str:
    """Somebody's text, made short and safe for a message."""
    shown = printable(text[: _LONGEST + 1])
    return f"'{shown[:_LONGEST]}...'" if len(text) > _LONGEST else f"'{shown}'"


def encoding_of(start: bytes) -> str:
    """UTF-8, unless a file's first bytes mark another encoding."""
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if b"\0" in start[:2]:
        return "utf-16-le" if start[0] else "utf-16-be"
    return "utf-8"


def decode(data: bytes) -> str:
    encoding = encoding_of(data)
    try:
        return data.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise InputError(
            f"Line {line}: this is not {encoding.upper()} text. Save the file as UTF-8."
        ) from None


def _fraction(text: str) -> Fraction | None:
    text = text.strip().lower().replace("_", "").replace("−", "-")
    scale = 100 if text.endswith("%") else 1
    text = text.removesuffix("%").strip()
    if len(text) > _LONGEST or not _NUMBER.fullmatch(text):
        return None
    try:
        return Fraction(text) / scale
    except ZeroDivisionError:
        return None


def number(text: str, what: str) -> Fraction:
    """An exact number from `0.8`, `.8`, `80%` or `4/5`."""
    value = _fraction(text)
    if value is None:
        raise InputError(f"{what} must be a number such as 0.8, 80% or 4/5, not {quoted(text)}.")
    return value


def chance(text: str, what: str) -> Fraction:
    """A number from 0 to 1."""
    value = number(text, what)
    if not 0 <= value <= 1:
        may_be_percent = 1 < value <= 100 and "%" not in text
        hint = f" Did you mean {text.strip()}%?" if may_be_percent else ""
        raise InputError(f"{what} must be from 0 to 1, not {quoted(text)}.{hint}")
    return value


def whole(text: str, what: str, low: int | None = None, high: int | None = None) -> int:
    """A whole number from `1e6`, `1_000_000`, `1,000,000` or `10k`."""
    digits = text.strip().lower()
    scale = _SUFFIXES.get(digits[-1:], 1)
    if scale > 1:
        digits = digits[:-1]
    if _THOUSANDS.fullmatch(digits):
        digits = digits.replace(",", "")
    value = None if "%" in digits else _fraction(digits)
    if value is None or (value * scale).denominator != 1:
        raise InputError(f"{what} must be a whole number such as 20 or 10k, not {quoted(text)}.")
    return within(int(value * scale), what, low, high)


def within(value: int, what: str, low: int | None, high: int | None) -> int:
    """The value, if it keeps to its limits."""
    if not isinstance(value, int):
        raise InputError(f"{what} must be a whole number, not {value!r}.")
    if low is not None and value < low:
        raise InputError(f"{what} must be at least {low:,}, not {value:,}.")
    if high is not None and value > high:
        raise InputError(f"{what} must be at most {high:,}, not {value:,}.")
    return value


def parts(text: str) -> list[str]:
    """The items of `16,4`, `16 4` or `(16, 4)`."""
    inside = text.strip().strip("()[]").strip()
    return re.split(r"\s*,\s*|\s+", inside) if inside else []


def position(text: str, what: str) -> tuple[int, ...]:
    """Whole numbers with commas between."""
    return tuple(whole(part, f"Each number of {what}") for part in parts(text))


def name(text: str, known: Iterable[str], what: str) -> str:
    """The known name that was meant, in any letter case."""
    names = {option.casefold(): option for option in known}
    typed = text.strip().casefold()
    if typed in names:
        return names[typed]
    near = difflib.get_close_matches(typed[:_LONGEST], names, n=1)
    hint = (
        f"Did you mean {names[near[0]]}?" if near else f"Choose from {', '.join(names.values())}."
    )
    raise InputError(f"Unknown {what} {quoted(text)}. {hint}")


def path(text: str) -> Path:
    """A typed path, with `~` expanded, that the system can at least be asked about."""
    try:
        data = os.fsencode(text)
    except UnicodeEncodeError:
        data = b"\0"
    if b"\0" in data:
        raise InputError(f"{quoted(text)} has a character that a path cannot have.")
    longest = max(map(len, re.split(rb"[/\\]", data)))
    if len(data) > _LONGEST_PATH or longest > _LONGEST_FILE_NAME:
        raise InputError(f"{quoted(text)} is too long for a path.")
    try:
        return Path(text).expanduser()
    except RuntimeError:
        if os.path.lexists(Path(text).parts[0]):  # Its name really does begin with a tilde.
            return Path(text).absolute()
        hint = "" if text[1:2] in "/\\" else f" Did you mean {quoted('~/' + text[1:])}?"
        raise InputError(f"There is no home folder for {quoted(text)}.{hint}") from None
