"""Ctrl keys on keyboard layouts that have no Latin letters.

An older terminal sends Ctrl-C for that key whatever the layout. One that speaks the kitty keyboard
protocol sends the layout's own letter and, if it is asked and able, the Latin one beside it.
"""

import re

from textual.keys import key_to_character

_QWERTY = "qwertyuiopasdfghjklzxcvbnm"
_LAYOUTS = {
    "Russian": "йцукенгшщзфывапролдячсмить",
    "Ukrainian": "йцукенгшщзфівапролдячсмить",
    "Serbian": "љњертзуиопасдфгхјклжџцвбнм",
    "Greek": ";ςερτυθιοπασδφγηξκλζχψωβνμ",
    "Georgian": "ქწერტყუიოპასდფგჰჯკლზხცვბნმ",
    "Armenian": "ճփբսմուկըթջվգեանիտհժդչյզլք",
    "Hebrew": "/'קראטוןםפשדגכעיחלךזסבהנמצ",
    "Arabic": "ضصثقفغعهخحشسيبلاتنمئءؤرﻻىة",
    "Persian": "ضصثقفغعهخحشسیبلاتنمظطزرذدپ",
    "Thai": "ๆไำพะัีรนยฟหกดเ้่าสผปแอิืท",
    "Hindi": "ौैाीूबहगदजोे्िुपरकतॆंमनवलस",
    "Korean": "ㅂㅈㄷㄱㅅㅛㅕㅑㅐㅔㅁㄴㅇㄹㅎㅗㅓㅏㅣㅋㅌㅊㅍㅠㅜㅡ",
}
"""What the keys of `_QWERTY` type. Where two layouts place a letter differently, the first wins."""
_LATIN = {
    letter: latin
    for letters in reversed(_LAYOUTS.values())
    for letter, latin in zip(letters, _QWERTY, strict=True)
    if not letter.isascii()
}

_WITH_ALTERNATES = re.compile(r"\x1b\[(\d+):\d*(?::(\d+))?(?:;(\d*)(;[\d:]*)?)?u")
"""The key's code, its code with Shift, its code on a Latin layout; the modifiers; the text."""
_CTRL = 4


def without_alternates(sequence: str) -> str:
    """A kitty key sequence as Textual can read it. With Ctrl, a Latin key replaces any other."""
    if not (match := _WITH_ALTERNATES.fullmatch(sequence)):
        return sequence
    code, latin, modifiers, text = match.groups("")
    if latin and int(code) > 127 and (int(modifiers or 1) - 1) & _CTRL:
        code, text = latin, ""
    return f"\x1b[{code};{modifiers}{text}u"


def with_latin_letter(key: str) -> str:
    """The name of a Ctrl key in Latin letters, for terminals that do not report them."""
    modifiers, _, name = key.rpartition("+")
    latin = "ctrl" in modifiers and _LATIN.get((key_to_character(name) or "").lower())
    return f"{modifiers}+{latin}" if latin else key
