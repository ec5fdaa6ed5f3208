"""Finding records in a file, a mail or a chat, and undoing what those have done to the text."""

import codecs
import html
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from . import parse
from .errors import InputError

_LONGEST_LINE = 10**6
_LARGEST_MAIL = 2**24
_MAIL_HEADER = re.compile(rb"^(MIME-Version|Content-Transfer-Encoding): ", re.I | re.M)
_FIRST_HEADER = re.compile(rb"From |[\w-]+: ")
_SPACE = " \t\u00a0\u200b\u200e\u200f\u2060\ufeff"
_MARGIN = _SPACE + ">|`\"'“”„«»*•"
_TAG = re.compile(r"</?(pre|code|p|div|br|blockquote|span)\b[^<>]{0,200}>", re.IGNORECASE)
_AFTER_FENCE = re.compile(r"^(result[^`]*)`.*", re.IGNORECASE)
_TITLE = re.compile(r"redouble record (\d{1,9})[:_]?$")
_NAMED = re.compile(r"(person|bot)\s+[A-D]\s*:", re.IGNORECASE)
_RULES = re.compile(r"rules ?: ?(--|\w+ ?=)")
_PLAY = re.compile(r"step \d+(, ?\d+)*( by \S+)?|step [ab] \d-\d: .+|[a-d] (double|take|fold)s")
_NOT_DECODED = re.compile("[\udc80-\udcff]")
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-") | {"⁄": "/"})


class Line(NamedTuple):
    number: int
    text: str
    """Without the margin that quoting gave it."""
    words: str
    """The same in lower case, with plain spaces, digits and dashes."""
    version: int | None = None
    """Set on the line that begins a record."""


def lines_of(file: io.BufferedReader) -> Iterator[str]:
    """A line at a time. Bytes that are not text are kept, to be refused only inside a record."""
    start = file.peek(4096)[:4096]
    if _MAIL_HEADER.search(start) and _FIRST_HEADER.match(start):
        yield from _mail_text(file).splitlines()
        return
    encoding, count = parse.encoding_of(start), 0
    text = io.TextIOWrapper(file, encoding, "surrogateescape")
    try:
        while line := text.readline(_LONGEST_LINE):
            if len(line) == _LONGEST_LINE:
                raise InputError(f"Line {count + 1}: this is far too long for a record's line.")
            for piece in line.splitlines():
                count += 1
                yield piece
    except UnicodeDecodeError:
        name = codecs.lookup(encoding).name.upper()
        raise InputError(f"After line {count}: this is not {name} text.") from None
    finally:
        if not file.closed:
            text.detach()  # The file is the caller's to close.


def _mail_text(file: io.BufferedReader) -> str:
    """A mail that was saved whole has its text encoded, and often once more as HTML."""
    import email.policy

    data = file.read(_LARGEST_MAIL + 1)
    if len(data) > _LARGEST_MAIL:
        raise InputError("A mail can be up to 16 MB. Save its records as a text file.")
    parts = email.message_from_bytes(data, policy=email.policy.default).walk()
    try:
        return "\n".join(p.get_content() for p in parts if p.get_content_type() == "text/plain")
    except LookupError:
        raise InputError("The mail's encoding is unknown. Save its text as UTF-8.") from None


def record_lines(text: Iterable[str]) -> Iterator[Line]:
    """The lines from each title to its result. What only looks like prose is passed over."""
    title: Line | None = None
    speaker: re.Pattern[str] | None = None
    is_inside, is_html, stray = False, False, 0
    for number, raw in enumerate(text, start=1):
        said = speaker.match(raw) if speaker else None
        text_only = raw[said.end() :] if said else raw
        line = Line(number, *_cleaned(_without_html(text_only) if is_html else text_only))
        if not line.words or (line.words.startswith("#") and not is_inside):
            continue
        if not _NAMED.match(line.text) and (begins := _TITLE.search(line.words)):
            if line.words.startswith("#"):
                continue
            if is_inside:
                raise _at(line, "a new record begins, but the last one has no result line.")
            title, speaker, stray = line._replace(version=int(begins[1])), _speaker(raw), 0
            is_html = bool(_TAG.search(raw))
            # After other words, as in a mail's subject, it is a title only if the rules follow.
            if is_inside := begins.start() == 0 and speaker is None:
                yield title
                title = None
            continue
        if title and _RULES.match(line.words):
            yield title
            is_inside = True
        title = None
        if is_inside:
            if _NOT_DECODED.search(raw):
                raise _at(line, "this is not UTF-8 text. Save the file as UTF-8.")
            yield line
            is_inside = not line.words.startswith("result")
        elif _RULES.match(line.words) or (stray and line.words.startswith("result:")):
            raise _at(line, "this belongs to a record, but no 'redouble record 1' begins it.")
        else:
            stray = stray + 1 if _PLAY.fullmatch(line.words) else 0


def _at(line: Line, problem: str) -> InputError:
    return InputError(f"Line {line.number}: {problem}")


def _speaker(title: str) -> re.Pattern[str] | None:
    """A chat's log puts the like of `[12:01] Ada:` before the title, and maybe before each line."""
    before = title[: max(0, title.lower().rfind("redouble"))].rstrip(_MARGIN)
    if not before or len(before) > 200:
        return None
    return re.compile(r"\d+".join(map(re.escape, re.split(r"\d+", before))))


@lru_cache(maxsize=4096)
def _cleaned_short(raw: str) -> tuple[str, str]:
    return _clean(raw)


def _cleaned(raw: str) -> tuple[str, str]:
    """Most lines are steps that have been seen before."""
    return _cleaned_short(raw) if len(raw) < 100 else _clean(raw)


def _without_html(text: str) -> str:
    return html.unescape(_TAG.sub("", text))


def _clean(raw: str) -> tuple[str, str]:
    text = raw.strip().lstrip(_MARGIN)
    if not _NAMED.match(text):  # A name may have anything in it.
        text = _AFTER_FENCE.sub(r"\1", _without_html(text).strip(_MARGIN))
    plain = unicodedata.normalize("NFKC", text).translate(_DASHES).lower()
    words = " ".join("".join(c for c in plain if unicodedata.category(c) != "Cf").split())
    return text, words.rstrip(_MARGIN + ".!")
