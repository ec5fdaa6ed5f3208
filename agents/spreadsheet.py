"""People's text in a CSV file that will be opened in a spreadsheet."""

import re

from ..game.parse import printable

_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*+"
_FORMULA = r"\s*[=+@#-].*"
_NUMBER_OR_DATE = rf"(?=.*\d)([\d\s.,:/%$()e+-]|{_MONTH}|[ap]m)+"
_NOT_TEXT = re.compile(f"{_FORMULA}|{_NUMBER_OR_DATE}|true|false", re.IGNORECASE)


def text_cell(value: str) -> str:
    """A spreadsheet would run a formula, and make a date of "1-2". An apostrophe stops both."""
    text = printable(value)
    return f"'{text}" if _NOT_TEXT.fullmatch(text) else text
