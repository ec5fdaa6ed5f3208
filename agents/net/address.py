"""Where a host listens, and the address by which guests can reach it."""

import ipaddress
import socket
from typing import NamedTuple, Self

import psutil

from ...game import parse
from ...game.errors import InputError
from ..platforms import socket_problem
from .invitation import DEFAULT_PORT, read_public_url

THIS_MACHINE, LOCAL_NETWORK = "127.0.0.1", "0.0.0.0"
# Containers, virtual machines and VPNs, which a phone in the room cannot reach.
_VIRTUAL = (
    *("docker", "br-", "bridge", "veth", "virbr", "vmnet", "vmware", "vbox", "virtualbox", "lxd"),
    *("tun", "utun", "tap", "wg", "ppp", "tailscale", "zt"),
)


class Address(NamedTuple):
    listen: str = THIS_MACHINE
    port: int = DEFAULT_PORT
    public_url: str | None = None
    """Of a tunnel or a proxy that leads here, as a WebSocket URL."""

    @classmethod
    def parse(cls, listen: str | None, port: str | None, public_url: str | None = None) -> Self:
        return cls(
            (listen or THIS_MACHINE).strip("[] "),
            DEFAULT_PORT if port is None else parse.whole(port, "The port", 0, 65535),
            read_public_url(public_url) if public_url else None,
        )

    def bind(self) -> socket.socket:
        try:
            family, *_, place = socket.getaddrinfo(*self[:2], type=socket.SOCK_STREAM)[0]
            takes_both = place[0] == "::" and socket.has_dualstack_ipv6()
            return socket.create_server(place, family=family, dualstack_ipv6=takes_both)
        except (OSError, ValueError) as error:
            raise InputError(
                f"Cannot listen on {parse.quoted(self.listen)}, port {self.port}: "
                f"{socket_problem(error)}. "
                "Give an address of this machine, and try --port 0 for a free port."
            ) from None

    @property
    def url(self) -> str:
        """What to tell guests."""
        if self.public_url:
            return self.public_url
        name = own_address() if self.listen in (LOCAL_NETWORK, "::") else self.listen
        return f"ws://[{name}]:{self.port}" if ":" in name else f"ws://{name}:{self.port}"


def own_address() -> str:
    """This machine's likeliest address on the room's network, read from its list of interfaces."""
    are_up = {name for name, stats in psutil.net_if_stats().items() if stats.isup}
    found = [
        (name.lower().startswith(_VIRTUAL), ipaddress.IPv4Address(each.address))
        for name, addresses in psutil.net_if_addrs().items()
        for each in addresses
        if name in are_up and each.family == socket.AF_INET
    ]
    ranked = sorted(found, key=lambda pair: (pair[1].is_link_local, pair[0]))
    return next((str(address) for _, address in ranked if not address.is_loopback), THIS_MACHINE)
