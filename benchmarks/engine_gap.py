"""How far `solve ID` is from GNU Backgammon, on 120 close cube decisions in both forms of ID."""

import json
from pathlib import Path
from statistics import median

from redouble.agents.coach.appraisal import appraise
from redouble.game.position_id import read_position

CASES = json.loads((Path(__file__).parents[1] / "tests/reference/gnubg-contact.json").read_text())


def compare(case, form):
    """The gaps in each figure, and GNU Backgammon's own margin wherever a verdict differs."""
    found = appraise(read_position(case[form]))
    wait, take = case["no_double"], case["double_take"]
    gaps = {
        "chance": found.chances[0] - case["chance"],
        "gammons won": found.gammons[0] - case["gammons"][0],
        "no double": found.offer.no - wait,
        "double, take": found.offer.all_take - take,
    }
    margins = {"doubles": min(take, 1) - wait, "replies": 1 - take}
    ours = {"doubles": found.offer.best, "replies": found.reply.best}
    return gaps, {name: abs(m) for name, m in margins.items() if (m > 0) != ours[name]}


if __name__ == "__main__":
    for form in "xgid", "gnubg_id":
        gaps, differences = zip(*(compare(case, form) for case in CASES["cases"]), strict=True)
        print(f"{len(gaps)} positions by {form}")
        for name in gaps[0]:
            sizes = [abs(each[name]) for each in gaps]
            print(f"  {name}: median {median(sizes):.4f}, largest {max(sizes):.4f}")
        for name in "doubles", "replies":
            margins = [each[name] for each in differences if name in each]
            print(f"  {len(margins)} {name} differ, by at most {max(margins, default=0):.3f}")
