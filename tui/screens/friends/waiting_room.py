"""What the host sees until every seat is taken."""

from textual.containers import Horizontal, Vertical

from ....agents.net.host import HostTable
from ....game.rules import SEATS
from ...draw.palette import SEAT_ROLES
from ...text.invitation import reach
from ...widgets.qr_code import QrCode
from ...widgets.text import Words, styled


class WaitingRoom(Vertical):
    def __init__(self) -> None:
        self._links, self._code, self._about = Words(id="links"), QrCode(), Words(id="about")
        super().__init__(self._links, Horizontal(self._code, self._about))

    def show(self, table: HostTable) -> None:
        invitation = table.invitation
        self._links.say(
            styled("In a browser:  ", "dim") + styled(invitation.link, "accent", bold=True),
            styled("In a terminal: ", "dim") + f"redouble join {invitation}",
        )
        self._code.show(invitation.link)
        seats = [
            styled(f"{SEATS[index]} ", SEAT_ROLES[index], bold=True)
            + (styled("an empty seat", "dim") if seat.status == "open" else seat.name)
            for index, seat in enumerate(table.seats)
        ]
        self._about.say(
            styled("Waiting for guests", "accent", bold=True),
            "",
            "Send your friend the link, or let them scan the code. They need only a browser.",
            "",
            styled(reach(table.server), "accent" if table.server.is_private else "text"),
            "",
            *seats,
        )
