"""`redouble solve ID`: a bear-off from somebody's own game."""

import re
import sys
from collections.abc import Mapping, Sequence
from typing import Any

from ...agents.coach.appraisal import Appraisal, appraise
from ...game import parse
from ...game.errors import InputError
from ...game.position_id import LONGEST, read_position, write_xgid
from ...game.rules import SEATS
from ...game.solver import solve
from ..draw import draw_board
from ..draw.canvas import Canvas
from ..draw.scene import Scene
from ..text import explain, position, sentences
from ..text.numbers import equity, percent
from .output import print_canvas, print_json, print_table, progress_bar, say
from .solution_json import solution_document

_PICTURE = 54, 15
_BARE_XGID = re.compile(r"-[-A-Za-z]{19,}:")


def marked(word: str) -> str:
    """An XGID with no prefix begins with a hyphen, and would be taken for an option."""
    return f"XGID={word}" if _BARE_XGID.match(word) else word


def solve_position(words: Sequence[str], options: Mapping[str, object], *, as_json: bool) -> None:
    """`options` are the command's others, which an ID leaves no room for."""
    pasted = read_position(_from_input() if list(words) == ["-"] else " ".join(words))
    if given := [name for name, value in options.items() if value is not None]:
        flag = "--" + given[0].replace("_", "-")
        raise InputError(f"An ID says all about its position, so it cannot go with {flag}.")
    with progress_bar() as report:
        appraisal = appraise(pasted, lambda done, total: report("Solving", done, total))
    if as_json:
        print_json(_document(appraisal))
    else:
        _print(appraisal)


def _from_input() -> str:
    data = sys.stdin.buffer.read(4 * LONGEST + 4) if sys.stdin else b""
    try:
        return parse.decode(data)
    except InputError:  # An ID is plain ASCII, whatever the text around it is in.
        return data.decode("latin-1")


def _document(appraisal: Appraisal) -> dict[str, Any]:
    pasted, state = appraisal.pasted, appraisal.state
    return solution_document(solve(pasted.rules), [state.spot]) | {
        "xgid": write_xgid(state),
        "doubled": pasted.is_doubled,
        "verdict": appraisal.offer and explain.headline(appraisal.offer),
        "notes": pasted.notes,
    }


def _print(appraisal: Appraisal) -> None:
    pasted, state = appraisal.pasted, appraisal.state
    names, xgid = sentences.stand_in_names(state, pasted.seat), write_xgid(state, pasted.seat)
    cube = f"Stake {state.stake}. {sentences.cube_holder(state, names)}."
    say(f"{position.setting(pasted)}. {cube}", style="bold")
    say(*pasted.notes, "")
    canvas = Canvas(*_PICTURE)
    draw_board(canvas, Scene.still(state, me=pasted.seat))
    print_canvas(canvas)
    chances = zip(SEATS, names, state.standing.chances, strict=False)
    say("", "Chance: " + ", ".join(f"{seat} {name} {percent(p, 2)}" for seat, name, p in chances))
    if verdict := appraisal.verdict:
        header = [position.headline(appraisal), "Equity", "Gap"]
        rows = [
            [name, equity(value, 4), equity(gap, 4)]
            + ([explain.worth(verdict, value)] if pasted.rules.match else [])
            for name, value, gap in explain.equities(verdict)
        ]
        say()
        print_table([*header, "Match"] if pasted.rules.match else header, rows)
        if state.stake != 1:
            say("Equities are scaled to a stake of 1.")
    say("", position.summary(appraisal), *position.counting(appraisal))
    say("", "To play it out or keep it as a drill, run redouble and paste:", xgid)
