"""`redouble class`."""

from collections.abc import Callable
from functools import partial
from typing import Annotated

from ...agents.net.address import Address
from ..screens.classroom import ProjectorScreen
from ..tables.classroom import HostedClass
from .launch import launch_after, need_terminal
from .network import Listen, Port, PublicUrl
from .options import flag, open_store, text
from .output import complain, output_path


def class_(
    out: Annotated[
        str | None, text("FILE", "A CSV of the answers. Default: in the data folder.")
    ] = None,
    daily: Annotated[bool, flag("--daily", "Vote on the day's puzzles instead.")] = False,
    new: Annotated[bool, flag("--new", "Start anew, though a class was left unfinished.")] = False,
    listen: Listen = None,
    port: Port = None,
    public_url: PublicUrl = None,
) -> None:
    """Teach the cube on a projector, to students with phones.

    If it is interrupted, the same command resumes the class at the same link.

    \b
    redouble class --listen 0.0.0.0 --out answers.csv
    redouble class --listen 0.0.0.0 --daily
    """
    address, path = Address.parse(listen, port, public_url), output_path(out) if out else None
    need_terminal()
    hosted = None

    async def open_class() -> Callable[[], ProjectorScreen]:
        nonlocal hosted
        hosted = await HostedClass.open(address, path, is_daily=daily, is_new=new)
        return partial(ProjectorScreen, hosted)

    try:
        launch_after(open_store(None), open_class)
    finally:
        if hosted and hosted.problem:
            complain(f"{hosted.problem} Mend that, and run the same command again.")
        elif hosted and hosted.has_sheet:
            complain(f"The answers are in {hosted.out}")
