"""What `solve --json` prints. docs/theory.md lists the keys."""

import math
from collections.abc import Iterable
from typing import Any

from ...game.solver import Solution


def solution_document(solution: Solution, spots: Iterable[int]) -> dict[str, Any]:
    return {
        "rules": solution.rules.options(),
        "exploitability": solution.exploitability,
        "perfect": solution.is_perfect,
        "unbounded": solution.unbounded,
        "positions": _positions(solution, spots),
    }


def _positions(solution: Solution, spots: Iterable[int]) -> list[dict[str, Any]]:
    analysis, board = solution.analyse(solution.top), solution.rules.chain
    columns = ("chances", "values", "no_double", "double", "double_take", "double_fold")
    tables = {name: getattr(analysis, name).tolist() for name in columns}
    tables["offer_odds"] = analysis.policy.offers.T.astype(float).tolist()
    if solution.rules.match:
        tables["match_chances"] = solution.match_outlook().tolist()
    return [
        {
            "at": board.positions[spot],
            "offers": [odds >= 0.5 for odds in tables["offer_odds"][spot]],
            "takes": [analysis.best_replies(spot, doubler) for doubler in range(board.players)],
        }
        | {
            name: [None if math.isnan(v) else round(v, 12) + 0.0 for v in rows[spot]]
            for name, rows in tables.items()
        }
        for spot in spots
    ]
