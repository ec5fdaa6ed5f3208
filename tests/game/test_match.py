import pytest

from redouble.game.solver import solve
from redouble.game.solver.match import at_needs
from redouble.game.solver.solution import PERFECT_TABLE
from support import reference, rules

every_case = pytest.mark.parametrize("case", reference("match"))


def rules_of(case, **more):
    return rules(size=case["size"], jumps=case["jumps"], gammons=case["gammons"], **more)


def equities(under, at):
    solution, spot = solve(under), under.chain.spot(tuple(at))
    analysis = solution.analyse(solution.top)
    assert solution.exploitability <= 1e-9
    return [table[spot, 0] for table in (analysis.values, analysis.no_double, analysis.double_take)]


@every_case
def test_gammons_for_money(case):
    found = equities(rules_of(case, doubles=6), case["at"])
    assert found == pytest.approx(case["money_with_6_doubles"], abs=1e-9)


@every_case
def test_the_match_table(case):
    under = rules_of(case, match=case["match"])
    for a, row in enumerate(case["match_table"], start=1):
        found = [PERFECT_TABLE.chance(at_needs(under, a, b)) for b in range(1, len(row) + 1)]
        assert found == pytest.approx(row, abs=1e-9)
        after = PERFECT_TABLE.chance(at_needs(under, a, 1, post_crawford=True))
        assert after == pytest.approx(case["post_crawford"][a - 1], abs=1e-9)


@every_case
def test_equities_at_a_score(case):
    for each in case["situations"]:
        under = rules_of(
            case,
            match=case["match"],
            score="{},{}".format(*each["score"]),
            stake=each["stake"],
            owner=each["last_doubler"] and "A",
        )
        assert equities(under, case["at"]) == pytest.approx(each["equities"], abs=1e-9)
