"""What `solve ID --json` prints of one position. docs/positions.md lists the keys."""

from typing import Any

from ...agents.coach.appraisal import Appraisal, leaning
from ...game.position_id import write_xgid
from ..text import explain, position


def position_document(appraisal: Appraisal) -> dict[str, Any]:
    document = _solved(appraisal) if appraisal.is_exact else _estimated(appraisal)
    document["positions"][0]["gammons"] = appraisal.gammons
    return document | {
        "exact": appraisal.is_exact,
        "xgid": write_xgid(appraisal.state),
        "doubled": appraisal.pasted.is_doubled,
        "verdict": appraisal.offer and explain.headline(leaning(appraisal.offer)),
        "notes": position.notes(appraisal),
    }


def _solved(appraisal: Appraisal) -> dict[str, Any]:
    from ...game.solver import solve  # SciPy is slow to import.
    from .solution_json import solution_document

    return solution_document(solve(appraisal.pasted.rules), [appraisal.state.spot])


def _estimated(appraisal: Appraisal) -> dict[str, Any]:
    """The keys of a solved position. Only A, who is on roll, can have a double."""
    offer, doubles = appraisal.offer, bool(appraisal.offer and leaning(appraisal.offer).best)
    figures = {
        "at": appraisal.state.position,
        "offers": [doubles, False],
        "takes": [offer.replies if offer else [None, None], [None, None]],
        "chances": appraisal.chances,
        "values": [appraisal.equity, -appraisal.equity],
        "no_double": [offer and offer.no, None],
        "double": [offer and offer.yes, None],
        "double_take": [offer and offer.all_take, None],
        "double_fold": [offer and offer.all_fold, None],
        "offer_odds": [float(doubles), 0.0],
        "market_losers": offer and offer.market_losers,
    }
    if appraisal.match_chance is not None:
        figures["match_chances"] = [appraisal.match_chance, 1 - appraisal.match_chance]
    return {
        "rules": appraisal.pasted.rules.options(),
        "exploitability": None,
        "perfect": False,
        "unbounded": False,
        "positions": [figures],
    }
