"""Opening a table to the network, and joining one."""

from collections.abc import Sequence

from textual.screen import Screen

from ....agents.net.address import THIS_MACHINE, Address
from ....agents.net.invitation import DEFAULT_PORT, Invitation
from ....agents.table.seats import person_name
from ...tables.local import person
from ...tables.shared import Hosting, host_table, join_table
from ...widgets.fields import Field
from ..base.form import Answers, FormScreen
from ..play.custom_game import CustomGameForm
from .shared_table import SharedTableScreen

ADDRESS_FIELDS = (
    Field(
        "listen",
        "Listen on",
        "127.0.0.1 admits only this machine, and 0.0.0.0 your local network.",
        THIS_MACHINE,
    ),
    Field("port", "Port", "0 picks a free one.", str(DEFAULT_PORT)),
    Field(
        "public_url", "Public URL", "Of a tunnel or a proxy that leads here.", placeholder="none"
    ),
)


def read_address(answers: Answers) -> Address:
    return Address.parse(*(answers[field.key] or None for field in ADDRESS_FIELDS))


class HostForm(CustomGameForm):
    TITLE_TEXT = "Host a table"
    IS_HOSTING = True

    def fields(self) -> Sequence[Field]:
        return [
            *super().fields(),
            *ADDRESS_FIELDS,
            Field("clock", "Clock", "Seconds for each decision.", placeholder="none"),
            Field("hints", "Hints", "Whether everybody may use the tutor.", choices=["off", "on"]),
        ]

    def _hosting(self, answers: Answers) -> Hosting:
        return Hosting.parse(
            read_address(answers), answers["clock"] or None, answers["hints"] == "on"
        )

    def meaning(self, answers: Answers) -> str:
        self._hosting(answers)
        return super().meaning(answers)

    async def open(self, answers: Answers) -> Screen[None]:
        table = await host_table(self.setup(answers), self._hosting(answers), self.store)
        return SharedTableScreen(table, "Hosting")


class JoinForm(FormScreen):
    TITLE_TEXT = "Join a table"

    def fields(self) -> Sequence[Field]:
        return [
            Field("invitation", "Invitation", "Paste the line that the host sent you."),
            Field("name", "Your name", "What the others will see.", self.store.player),
        ]

    def meaning(self, answers: Answers) -> str:
        person_name(answers["name"])
        if not answers["invitation"]:
            return "A seat at a friend's table, or a place to watch if it is full."
        return f"A seat at {Invitation.parse(answers['invitation']).url}."

    async def open(self, answers: Answers) -> Screen[None]:
        self.meaning(answers)
        me = person(self.store, person_name(answers["name"]), shown_as="Guest")
        table = await join_table(Invitation.parse(answers["invitation"]), me, self.store)
        return SharedTableScreen(table, "Watching" if table.seat is None else "Visiting")
