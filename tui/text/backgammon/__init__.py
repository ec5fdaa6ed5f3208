"""A verdict in real backgammon, as a teacher would explain it to whoever decides."""

from ....agents.coach.backgammon.facts import Facts, facts_of
from ....agents.evaluation import Verdict
from ....game.boards.backgammon import checkers_of
from . import cube
from .position import PositionWords


def reasons(verdict: Verdict) -> list[str]:
    """Two or three sentences: what kind of position, who leads in what, and so what to do."""
    facts, aside = _facts(verdict), cube.aside(verdict)
    position = PositionWords(facts, reader=int(verdict.is_reply)).sentences(is_brief=bool(aside))
    return [*position, cube.reason(verdict, facts), *filter(None, [aside])]


def figures(verdict: Verdict) -> list[str]:
    """The numbers behind those sentences: a table of 27 columns, and then the rolls that hit."""
    position = PositionWords(_facts(verdict), reader=int(verdict.is_reply))
    rows = [("", "You", "They"), *cube.figures(verdict), *position.pairs()]
    table = [f"{label:<16}{own:>5}{theirs:>6}" for label, own, theirs in rows]
    return [*table, *filter(None, [position.hits()])]


def _facts(verdict: Verdict) -> Facts:
    doubler = 1 - verdict.seat if verdict.is_reply else verdict.seat
    return facts_of(checkers_of(verdict.state.position, doubler))
