"""`redouble solve ID`: a position from somebody's own game."""

import re
import sys
from collections.abc import Mapping, Sequence

from ...agents.coach.appraisal import Appraisal, appraise
from ...agents.evaluation.estimated import CAVEAT
from ...game import parse
from ...game.errors import InputError
from ...game.position_id import LONGEST, SETTINGS, Pasted, read_positions, write_xgid
from ...game.rules import SEATS
from ..draw import draw_board
from ..draw.canvas import Canvas
from ..draw.scene import Scene
from ..text import explain, position, sentences
from ..text.numbers import count, equity, percent
from .output import complain, print_canvas, print_json, print_table, progress_bar, say
from .position_json import position_document

MOST_JUDGED = 50

_PICTURE = 54, 15
_BARE_XGID = re.compile(r"-[-A-Za-z]{19,}:")


def marked(word: str) -> str:
    """An XGID with no prefix begins with a hyphen, and would be taken for an option."""
    return f"XGID={word}" if _BARE_XGID.match(word) else word


def solve_position(
    words: Sequence[str], options: Mapping[str, str | None], *, as_json: bool
) -> None:
    """`options` are the command's others. Only those that set the score can go with an ID."""
    given = {name: value for name, value in options.items() if value is not None}
    text = _from_input() if list(words) == ["-"] else " ".join(words)
    found = read_positions(text, {name: given[name] for name in SETTINGS if name in given})
    if unwanted := [name for name in given if name not in SETTINGS]:
        flag = "--" + unwanted[0].replace("_", "-")
        raise InputError(f"An ID cannot go with {flag}. Only its score and --jacoby can be set.")
    refused = [str(each) for each in found if isinstance(each, InputError)]
    usable = [each for each in found if isinstance(each, Pasted)]
    appraisals, left = map(_appraise, usable[:MOST_JUDGED]), len(usable[MOST_JUDGED:])
    if as_json:
        first, *others = map(position_document, appraisals)
        print_json(first | {"others": others, "refused": refused, "left": left})
    else:
        for number, appraisal in enumerate(appraisals, 1):
            if len(usable) > 1:
                say(*[""] * (number > 1), f"Position {number} of {len(usable)}", style="bold")
            _print(appraisal)
    for reason in refused:
        complain(f"An ID was skipped. {reason}")
    if left:
        complain(f"{count(left, 'more position')} left out: the limit is {MOST_JUDGED} at a time.")


def _appraise(pasted: Pasted) -> Appraisal:
    with progress_bar() as report:
        return appraise(pasted, lambda done, total: report("Solving", done, total))


def _from_input() -> str:
    data = sys.stdin.buffer.read(4 * LONGEST + 4) if sys.stdin else b""
    try:
        return parse.decode(data)
    except InputError:  # An ID is plain ASCII, whatever the text around it is in.
        return data.decode("latin-1")


def _print(appraisal: Appraisal) -> None:
    pasted, state = appraisal.pasted, appraisal.state
    names, xgid = sentences.stand_in_names(state, pasted.seat), write_xgid(state, pasted.seat)
    cube = f"Stake {state.stake}. {sentences.cube_holder(state, names)}."
    say(f"{position.setting(pasted.rules, pasted.seat)}. {cube}", style="bold")
    say(*position.notes(appraisal), "")
    canvas = Canvas(*_PICTURE)
    draw_board(canvas, Scene.still(state, me=pasted.seat))
    print_canvas(canvas)
    say("", _by_seat("Chance", names, appraisal.chances, 2 if appraisal.is_exact else 1))
    if not appraisal.is_exact:
        say(_by_seat("Of that, by a gammon", names, appraisal.gammons, 1))
    if verdict := appraisal.verdict:
        places = 4 if appraisal.is_exact else 3
        header = [position.headline(appraisal), "Equity", "Gap"]
        rows = [
            [name, equity(value, places), equity(gap, places)]
            + ([explain.worth(verdict, value)] if pasted.rules.match else [])
            for name, value, gap in explain.equities(verdict)
        ]
        say()
        print_table([*header, "Match"] if pasted.rules.match else header, rows)
        if state.stake != 1:
            say("Equities are scaled to a stake of 1.")
    say("", position.summary(appraisal), *position.counting(appraisal))
    if not appraisal.is_exact:
        say(CAVEAT)
    say("", "To play it out or keep it as a drill, run redouble and paste:", xgid)


def _by_seat(label: str, names: Sequence[str], shares: Sequence[float], places: int) -> str:
    players = zip(SEATS, names, shares, strict=False)
    return f"{label}: " + ", ".join(f"{s} {name} {percent(p, places)}" for s, name, p in players)
