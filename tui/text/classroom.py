"""What a lesson says, on the projector and on the phones."""

from ...agents.classroom.classroom import Classroom
from ...agents.classroom.league import PAPER, League, Placing, Thresholds
from ...agents.evaluation import Verdict
from ...agents.table.fog import shown_chances
from ...game.state import State
from . import explain, sentences
from .numbers import count, equity, estimate, percent

BOT_RULES = (
    "Your bot plays for you on the line, against every other bot in the room.",
    "It doubles as soon as its chance reaches your first number. When it is doubled, it takes "
    "if its chance is at least your second.",
)
ARGUE = "Find somebody who chose the other way. Who is right?"
_MOST_REASONS = 2
_LEAKS = {
    (True, True): "double too soon",
    (True, False): "wait too long to double",
    (False, True): "take too often",
    (False, False): "fold too often",
}


def guess_question(state: State) -> list[str]:
    own, rest = state.position
    return [
        f"The token ◆ is {percent(own / (own + rest))} of the way to your end: "
        f"{count(rest, 'step')} from a win, and {own} from a loss.",
        "Each step goes left or right, on the toss of a coin. How often will you win?",
    ]


def guess_answer(state: State) -> str:
    truth = percent(state.standing.chances[0])
    return f"The true chance is {truth}: on a fair walk, where you stand is how often you win."


def chance(state: State) -> str:
    if chances := shown_chances(state):
        return f"Your chance is {estimate(chances[state.decider], state.rules.fog)}."
    return "Judge your chance by eye."


def situation(state: State, note: str) -> str:
    """The lesson's note or, with none, the rules that are not the usual ones."""
    rules, said = state.rules, sentences.twists(state.rules)
    if rules.match:
        said.append(f"{sentences.match_standing(rules, state.decider).capitalize()}.")
    if state.doubler is None and state.layer.last_doubler is not None:
        said.append("The cube is yours.")
    if rules.doubles and rules.players == 2:
        said.append(f"The game has {count(rules.doubles, 'double')}.")
    return note or " ".join(said)


def reasons(verdict: Verdict) -> list[str]:
    """The tutor's weightiest, and what each choice earns."""
    rules, said = verdict.state.rules, explain.reasons(verdict)[-_MOST_REASONS:]
    if rules.fog or not (rules.kind.shows_chances or rules.kind.is_real):
        said.insert(0, f"Your chance was {percent(verdict.chance)}.")
    return [*said, explain.earnings(verdict)]


def step_name(room: Classroom) -> str:
    """Such as "Vote 2 of 6"."""
    kind = room.activity.kind
    if kind not in ("vote", "bots"):
        return "Class"
    alike = room.of_kind(kind)
    number = alike.index(room.step.activity) + 1
    return f"{'Vote' if kind == 'vote' else 'Round'} {number} of {len(alike)}"


def bot(thresholds: Thresholds) -> str:
    return f"doubles from {thresholds.offer}%, takes from {thresholds.take}%"


def leak(result: Placing) -> str:
    if result.leak is None:
        return "No leak: against this class, moving either slider alone would not earn more."
    is_offer, is_too_low, cost = result.leak
    return (
        f"Your leak: you {_LEAKS[is_offer, is_too_low]}. "
        f"Against this class, that costs {cost:.3f} points a game."
    )


def paper(league: League) -> list[str]:
    said = [
        f"Keeler and Spencer worked it out in 1975: double at {PAPER.offer}%, and take down to "
        f"{PAPER.take}%. No bot here can beat that one on average."
    ]
    if not league.results:
        return said
    visitor = league.visitor(PAPER)
    said.append(
        f"Against this class it would have won {equity(visitor.points)} points a game, "
        f"for place {visitor.place} of {visitor.among}."
    )
    if visitor.place > 1:
        said.append("Those above it profited more from this class's mistakes.")
    return said
