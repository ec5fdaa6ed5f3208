"""Backgammon plays as players write them, such as `bar/22* 13/7(2) 6/off`."""

import re
from collections import Counter
from itertools import pairwise

from ..errors import InputError
from ..parse import quoted
from .checkers import BAR, OFF, Checkers, opposite
from .plays import Play, after_move, is_hit, legal_plays
from .rolls import Throw

NO_PLAY = "cannot move"

_NAMES = {BAR: "bar", OFF: "off"}
_POINTS = {name: point for point, name in _NAMES.items()} | {str(n): n for n in range(BAR + 1)}
_PATH = re.compile(r"(?P<stops>\w+(/\w+\*?)+)(\((?P<times>[1-4])\))?(?P<star>\*?)")


def write_play(checkers: Checkers, moves: Play, *, as_rival_counts: bool = False) -> str:
    """Each checker's whole path, with a stop on the way only where it hits."""
    paths: list[list[int]] = []
    hits = {end for _, end in moves if is_hit(checkers, end)}
    for start, end in sorted(moves, reverse=True):
        path = next((path for path in paths if path[-1] == start), None)
        if path is None:
            paths.append([start, end])
        elif start in hits:
            path.append(end)
        else:
            path[-1] = end

    def name(stop: int) -> str:
        return _NAMES.get(stop, str(opposite(stop) if as_rival_counts else stop))

    words = []
    for stops, times in Counter(map(tuple, paths)).items():
        names = [name(stop) + ("*" if stop in hits else "") for stop in stops]
        hits -= set(stops)  # Only the first checker to land hits.
        words.append("/".join(names) + (f"({times})" if times > 1 else ""))
    return " ".join(words) or NO_PLAY


def read_play(checkers: Checkers, dice: Throw, text: str) -> Checkers:
    """The position after a written play, with the mover still `own`.

    A checker hits wherever it is said to stop, starred or not. On the way between two stops it
    hits only if it has to. Raises `InputError` if the play is illegal or unclear.
    """
    paths, stars = _read_paths(text)
    written = checkers
    for path in paths:
        for move in pairwise(path):
            written = after_move(written, move)
    stops = [opposite(stop) - 1 for path in paths for stop in path[1:] if stop != OFF]
    fitting = [
        reached
        for reached in legal_plays(checkers, dice)
        if reached.own == written.own
        and not any(reached.rival[stop] for stop in stops)
        and _hits(checkers, reached) >= stars
    ]
    shown, roll = quoted(text.strip() or NO_PLAY), "{}-{}".format(*dice)
    if not fitting:
        raise InputError(f"{shown} is not a legal play of {roll} here.")
    fewest = min(_hits(checkers, reached) for reached in fitting)
    reached, *others = (each for each in fitting if _hits(checkers, each) == fewest)
    if others:
        raise InputError(f"{shown} does not say which checker {roll} hits on the way.")
    return reached


def _hits(before: Checkers, after: Checkers) -> int:
    return after.rival[BAR - 1] - before.rival[BAR - 1]


def _read_paths(text: str) -> tuple[list[list[int]], int]:
    """The stops of each checker, and the number of points that are starred."""
    words = text.lower().replace(",", " ").split()
    if " ".join(words) in (NO_PLAY, "can't move"):
        return [], 0
    paths, starred = [], set()
    for word in words:
        found = _PATH.fullmatch(word)
        names = (found["stops"] + found["star"]).split("/") if found else []
        path = [_POINTS.get(name.rstrip("*"), -1) for name in names]
        if not found or min(path) < OFF or path != sorted(set(path), reverse=True):
            raise InputError(f"{quoted(word)} is not a move. One looks like 13/7 or bar/22.")
        starred |= {stop for stop, name in zip(path, names, strict=True) if name.endswith("*")}
        paths += [path] * int(found["times"] or 1)
    return paths, len(starred)
