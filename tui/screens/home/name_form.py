"""Choosing whose history to use."""

from collections.abc import Sequence

from ....agents.table.seats import person_name
from ...widgets.fields import Field
from ..base.form import Answers, FormScreen


class NameForm(FormScreen):
    TITLE_TEXT = "Who is playing?"

    def fields(self) -> Sequence[Field]:
        about = "Games, drills, lessons and settings are kept by name."
        return [Field("name", "Name", about, self.store.player)]

    def meaning(self, answers: Answers) -> str:
        return f"Play as {person_name(answers['name'])}. Every other name keeps its history."

    async def open(self, answers: Answers) -> None:
        self.store.become(person_name(answers["name"]))
        self.store.settings.make_current()
        self.redouble.use_saved_theme()
