"""A rival's portrait, and what it has just said."""

import textwrap
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Literal

from ...agents.bots.cast import Rival
from ...game.events import Ended, Event, Offered, Replied
from ..draw import portraits
from ..draw.canvas import Canvas, Ink
from ..draw.portraits import Mood
from .panels import Panel

Cue = Literal[
    "hello", "doubles", "takes", "folds", "wins", "loses", "gloats", "outplayed", "goodbye"
]
"""The fields of a `Patter`."""
_MOODS = dict.fromkeys(("doubles", "wins", "gloats"), Mood.GLAD)
_MOODS |= dict.fromkeys(("folds", "loses", "outplayed"), Mood.HURT)


class Voice:
    """The rivals at a table, of whom the last to speak is shown."""

    def __init__(self, rivals: Mapping[int, Rival], seed: int = 0) -> None:
        """The rivals are given by seat. The seed varies what they say."""
        self._rivals, self._seed = rivals, seed
        self._times_said: Counter[str] = Counter()
        self.rival = rivals[min(rivals)]
        self.say("hello")

    def say(self, cue: Cue, seat: int | None = None) -> None:
        """A cue's lines take turns."""
        if seat is not None and seat in self._rivals:
            self.rival = self._rivals[seat]
        patter: str = getattr(self.rival.patter, cue)
        lines = patter.split("|")
        self.speech = lines[(self._seed + self._times_said[patter]) % len(lines)]
        self.mood = _MOODS.get(cue, Mood.CALM)
        self._times_said[patter] += 1

    def hear(self, events: Sequence[Event]) -> None:
        """Remark on the last thing that a rival did or, failing that, on a result."""
        for event in reversed(events):
            match event:
                case Offered(seat) if seat in self._rivals:
                    self.say("doubles", seat)
                    return
                case Replied(seat, took) if seat in self._rivals:
                    self.say("takes" if took else "folds", seat)
                    return
        if events and isinstance(ended := events[-1], Ended):
            self.say("wins" if ended.winner in self._rivals else "loses", ended.winner)


class RivalCard(Panel):
    voice: Voice | None = None
    _titled: Rival | None = None

    def show(self, voice: Voice) -> None:
        self.voice, rival = voice, voice.rival
        if rival is not self._titled:
            self._titled, self.border_title = rival, f"{rival.name}, {rival.title}"
        self.repaint()

    def paint(self, canvas: Canvas) -> None:
        if self.voice:
            draw_speaker(canvas, 0, 0, self.voice)


def draw_speaker(canvas: Canvas, left: int, top: int, voice: Voice) -> None:
    portraits.draw_portrait(canvas, left, top, voice.rival.name, voice.mood)
    left += portraits.WIDTH + (1 if canvas.width < 30 else 2)
    lines = textwrap.wrap(f"“{voice.speech}”", max(1, canvas.width - left))
    for y, line in enumerate(lines, start=top + max(0, (portraits.HEIGHT - len(lines)) // 2)):
        canvas.put(left, y, line, Ink("b"))
