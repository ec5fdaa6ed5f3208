"""Reading GNU Backgammon's `.sgf`: a tree of nodes for each game, and properties in each node."""

import re
from collections import Counter
from collections.abc import Iterator

from ..backgammon.checkers import BAR, OFF, Checkers, opposite, side_with
from ..parse import quoted
from .transcript import Act, GameTranscript, Transcript, TranscriptEntry, Win, read_date

Node = dict[str, list[str]]

_TOKEN = re.compile(r"[();]|[A-Za-z]+|\[(?:[^\\\]]++|\\.)*+\]?", re.DOTALL)
_COLOURS = "WB"
_CUBE_ACTS = {"double": Act.DOUBLE, "take": Act.TAKE, "drop": Act.FOLD}
_PLAY = re.compile(r"([1-6])([1-6])((?:[a-z]{2}){0,4})")
_RESULT = re.compile(r"([WB])\+([0-9]{1,9})")
_NUMBERED = re.compile(r"(\w+): ?([0-9]{1,9})")
_VARIANTS = ("Nackgammon", "Hypergammon1", "Hypergammon2", "Hypergammon3")


def read_sgf(text: str) -> Iterator[Transcript]:
    """Each match in the text."""
    match: Transcript | None = None
    for nodes in _main_lines(text):
        place, root = nodes[0]
        if _first(root, "GM") != "6":
            continue
        numbers = {key: int(n) for key, n in _NUMBERED.findall(" ".join(root.get("MI", [])))}
        heading = _heading(root, numbers.get("length", 0))
        is_same = match and (match.names, match.length) == (heading.names, heading.length)
        if match is None or not is_same or numbers.get("game") == 0:
            yield from [match] if match else []
            match = heading
        game = GameTranscript(place, (numbers.get("ws", 0), numbers.get("bs", 0)))
        game.entries = list(_entries(nodes))
        if "CrawfordGame" in _first(root, "RU"):
            game.is_crawford = True
        if result := _RESULT.match(_first(root, "RE")):
            game.win = Win(place, _COLOURS.index(result[1]), int(result[2]))
        match.games.append(game)
    yield from [match] if match else []


def _main_lines(text: str) -> Iterator[list[tuple[str, Node]]]:
    """The nodes of each game, with their places. Other ways that it might have gone are left."""
    nodes: list[tuple[str, Node]] = []
    depth, line, counted, name, is_main = 0, 1, 0, "", True
    for found in _TOKEN.finditer(text):
        token = found[0]
        if token == "(":
            depth += 1
        elif token == ")" and depth:
            depth, is_main = depth - 1, depth == 1
            if not depth and nodes:
                yield nodes
                nodes = []
        elif not depth or not is_main:
            continue
        elif token == ";":
            line, counted = line + text.count("\n", counted, found.start()), found.start()
            nodes.append((f"line {line}", {}))
        elif not token.startswith("["):
            name = token
        elif nodes:
            nodes[-1][1].setdefault(name, []).append(token[1:].removesuffix("]"))
    if nodes:
        yield nodes


def _first(node: Node, name: str) -> str:
    return re.sub(r"\\(.)", r"\1", node.get(name, [""])[0]).strip()


def _heading(root: Node, length: int) -> Transcript:
    rules = _first(root, "RU").split(":")
    return Transcript(
        names=(_first(root, "PW"), _first(root, "PB")),
        length=length,
        has_crawford="Crawford" in rules or "RU" not in root,
        jacoby="Jacoby" in rules,
        variant=next((rule for rule in rules if rule in _VARIANTS), None),
        date=read_date(_first(root, "DT")),
    )


def _entries(nodes: list[tuple[str, Node]]) -> Iterator[TranscriptEntry]:
    for place, node in nodes:
        if "AW" in node or "AB" in node:
            yield TranscriptEntry(place, 0, Act.POSITION, checkers=_position(node))
        if _first(node, "CV") not in ("", "1") or _first(node, "CP") not in ("", "c"):
            yield TranscriptEntry(place, 0, Act.UNREADABLE, text="the cube was set by hand")
        for seat, colour in enumerate(_COLOURS):
            if colour in node:
                yield _turn(place, seat, _first(node, colour))
    # Dice that were rolled and never played.
    place, last = nodes[-1]
    if (roll := _PLAY.fullmatch(_first(last, "DI"))) and _first(last, "PL") in tuple(_COLOURS):
        seat = _COLOURS.index(_first(last, "PL"))
        yield TranscriptEntry(place, seat, Act.ROLL, (int(roll[1]), int(roll[2])))


def _turn(place: str, seat: int, value: str) -> TranscriptEntry:
    if value in _CUBE_ACTS:
        return TranscriptEntry(place, seat, _CUBE_ACTS[value])
    if not (play := _PLAY.fullmatch(value)):
        problem = f"{quoted(value)} is not a roll or a use of the cube"
        return TranscriptEntry(place, seat, Act.UNREADABLE, text=problem)
    points = [_point(letter, seat) for letter in play[3]]
    moves = " ".join(f"{start}/{end}" for start, end in zip(points[::2], points[1::2], strict=True))
    return TranscriptEntry(place, seat, Act.ROLL, (int(play[1]), int(play[2])), moves)


def _point(letter: str, seat: int) -> int:
    """The letters a to x are White's points 1 to 24."""
    if letter in "yz":
        return BAR if letter == "y" else OFF
    point = ord(letter) - ord("a") + 1
    return opposite(point) if seat else point


def _position(node: Node) -> Checkers:
    white, black = (
        side_with(Counter(_point(at, seat) for at in node.get(f"A{colour}", []) if len(at) == 1))
        for seat, colour in enumerate(_COLOURS)
    )
    return Checkers(white, black)
