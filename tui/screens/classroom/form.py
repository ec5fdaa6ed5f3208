"""Opening a class from the home screen."""

from collections.abc import Sequence
from pathlib import Path

from textual.screen import Screen

from ....game import parse
from ...tables.classroom import HostedClass
from ...widgets.fields import Field
from ..base.form import Answers, FormScreen
from ..friends.forms import ADDRESS_FIELDS, read_address
from .projector import ProjectorScreen

_LESSONS = {
    "the cube": "About 30 minutes. Students guess, vote and build bots, on their phones.",
    "daily": "Students vote on today's eight puzzles, on their phones.",
}


class ClassForm(FormScreen):
    TITLE_TEXT = "Teach a class"

    def fields(self) -> Sequence[Field]:
        out = "A CSV file, with a row for each student."
        earlier = "What to do if a class with these settings was left unfinished today."
        return [
            Field(
                "lesson", "Lesson", "The whole lesson, or the day's puzzles.", choices=[*_LESSONS]
            ),
            *ADDRESS_FIELDS,
            Field("out", "Answers", out, placeholder="in the data folder"),
            Field("earlier", "Unfinished", earlier, choices=["resume it", "start anew"]),
        ]

    def _out(self, answers: Answers) -> Path | None:
        return parse.path(answers["out"]) if answers["out"] else None

    def meaning(self, answers: Answers) -> str:
        read_address(answers)
        self._out(answers)
        return f"{_LESSONS[answers['lesson']]} Put this screen on the projector."

    async def open(self, answers: Answers) -> Screen[None]:
        is_daily, is_new = answers["lesson"] == "daily", answers["earlier"] == "start anew"
        address, out = read_address(answers), self._out(answers)
        return ProjectorScreen(
            await HostedClass.open(address, out, is_daily=is_daily, is_new=is_new)
        )
