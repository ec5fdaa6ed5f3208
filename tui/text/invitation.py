"""Who can reach a host's link."""

from ...agents.net.address import THIS_MACHINE
from ...agents.net.server import Server


def reach(server: Server) -> str:
    if server.is_private:
        return (
            "Only this machine can reach it so far. Press w to let phones on your Wi-Fi in, "
            "as --listen 0.0.0.0 does."
        )
    if server.address.public_url:
        return "Any network that reaches this address will do."
    if f"//{THIS_MACHINE}:" in server.invitation.url:
        return "This machine seems to be on no network, so no phone can reach it."
    return "Be on the same Wi-Fi as this screen, not on mobile data."
