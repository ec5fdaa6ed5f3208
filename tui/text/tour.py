"""What the tour says."""

import math
from collections.abc import Sequence

from ...agents.tour.matchup import Lines, Stretches
from ...agents.tour.moments import Asked
from ...agents.tour.offers import Offer
from ...agents.tour.route import YOU, Stop
from ...agents.tour.run import Tour
from ...agents.tour.scoring import BETTER_OFFER, Grade, ScoredAnswer, Sheet
from ...agents.tour.tiers import LIVES, STARS_FOR_A_LIFE, TIERS
from ...agents.tour.twists import CLASSIC
from ...game.state import State
from . import explain
from .numbers import count, equity, percent
from .racing import counting_notes

HOW_IT_WORKS = (
    "Seven rivals, and a few questions against each. Only your choices score, never the dice. "
    "A clear mistake costs one of your three lives."
)
STARS = f"A ★ scores twice, and {STARS_FOR_A_LIFE} with no ≈ or ✗ between them win a life."
ANSWER_STANDS = "As before, with the frogs swapped: not asked again."
SECOND_TRY = "a second try, with the frogs swapped"
SCOUTING_KEY = "Where it chose: D double, w wait, t take, F fold."
PICK_ONE = f"Which would win you more in the first game? The better pick scores {BETTER_OFFER}."
GRADE_KEY = "★ used the habit  ✓ right  ● safe, not best  ≈ small error  ✗ mistake"


def name(tour: Tour) -> str:
    return "tour" if tour.tier == 1 else TIERS[tour.tier].name


def stars_found(sheets: Sequence[Sheet]) -> str:
    """Empty if there were none to find."""
    chances = [answer for sheet in sheets for answer in sheet.answers if answer.has_a_star]
    found = sum(answer.grade == Grade.BEAT_THE_BOOK for answer in chances)
    return f"You found {found} of {count(len(chances), 'star')}." if chances else ""


def hearts(lives: int) -> str:
    return "♥" * lives + "♡" * (LIVES - lives)


def marks(sheet: Sheet) -> str:
    return "".join(answer.grade.mark for answer in sheet.answers).ljust(sheet.stop.decisions, "·")


def habit(stop: Stop) -> list[str]:
    """As stated beforehand. The chances are the rival's own."""
    if stop.habit is None:
        return [stop.rival.flaw]
    if stop.is_scouted:
        return ["Its habit is secret, but the board gives clues.", SCOUTING_KEY]
    return exact_habit(stop)


def exact_habit(stop: Stop) -> list[str]:
    if not stop.habit:
        return []
    doubles, takes = stop.habit
    return [f"Doubles once it has {doubles}%.", f"Folds if it has under {takes}%."]


def habit_from_your_side(stop: Stop) -> str:
    if not stop.habit or stop.is_scouted or stop.rules.players > 2:
        return ""
    return f"That is when you have over {100 - stop.habit.takes}%."


def hint(stop: Stop, tier: int) -> str:
    """The harder tier leaves it to the player."""
    return f"Against a perfect rival: {stop.twist.hint}" if TIERS[tier].has_hints else ""


def advice(stop: Stop, tier: int, asked: Asked) -> str:
    """For this very question, with its score and its cube, against a perfect rival.

    After the first table it says only in which tenth of the scale the answer changes.
    """
    if not TIERS[tier].has_hints:
        return ""
    if (points := asked.book) is None:
        return stop.twist.hint[0].upper() + stop.twist.hint[1:]

    def at(chance: float) -> str:
        if stop.twist is CLASSIC:
            return f"at {percent(chance)}"
        low = math.ceil(round(10 * chance, 9)) * 10 - 10
        return f"somewhere from {low}% to {low + 10}%"

    if asked.state.doubler is not None:
        if not points.take:
            return "Never take here." if points.take is None else "Always take here."
        return f"Start to take {at(points.take)}."
    if points.double is None:
        return "Never double here."
    is_too_good = points.too_good is not None and points.too_good > points.double
    return f"Start to double {at(points.double)}.{' Far ahead, wait.' if is_too_good else ''}"


def new_game(stop: Stop, offer: Offer | None) -> str:
    """For the foot of a game's first question."""
    if offer:
        return f"a new game, with your pick: {offer.perk.title.lower()}"
    return "another game of the match" if stop.is_final else "a new game"


def finale(last_game: State | None) -> str:
    said = "Six questions from a flawless rival, and you still have a life: the tour is yours."
    if last_game is None:
        return said
    own, theirs = last_game.rules.score_after(last_game.payoffs)
    result = f"won {own}-{theirs}" if own > theirs else f"lost {theirs}-{own}"
    return f"{said}\nWith the rest played for you, the match was {result}. That does not score."


def choice(answer: ScoredAnswer) -> str:
    return explain.chosen(answer.book, answer.said_yes).lower()


def verdict_title(answer: ScoredAnswer) -> str:
    grade, chosen = answer.grade, choice(answer)
    other = explain.chosen(answer.book, not answer.said_yes).lower()
    said = {
        Grade.BEAT_THE_BOOK: "You used the habit!",
        Grade.RIGHT: f"Right to {chosen}",
        Grade.BY_THE_BOOK: f"Safe, but better to {other} here",
        Grade.SLIP: f"A small error: better to {other}",
        Grade.MISTAKE: f"Wrong to {chosen}: you lose a life",
    }[grade]
    if answer.wins_a_life:
        said = "You used the habit! Extra life ♥"
    return f"{grade.mark} {said}  +{grade.score}" if grade.score else f"{grade.mark} {said}"


def verdict_text(answer: ScoredAnswer, stop: Stop, *, with_line: bool) -> str:
    """The line is held back while it would answer the table's other questions."""
    book, best, state = answer.book, answer.best, answer.book.state
    said = []
    if stop.is_hidden or not state.rules.kind.shows_chances:
        said.append(f"You had {percent(state.standing.chances[YOU])}.")
    said.append(explain.earnings(best))
    if book.best != best.best and not best.is_tie:
        usual = explain.chosen(book, book.best).lower()
        said.append(f"Against a perfect rival you would {usual}.")
    if with_line:
        said.append(explain.line(best))
    return " ".join(said).strip()


def why(answer: ScoredAnswer, stop: Stop) -> list[str]:
    book, best = answer.book, answer.best
    is_alike = (book.best, book.gets_fold) == (best.best, best.gets_fold) and not book.is_tie
    if not (is_alike or best.is_tie):
        return [_using_the_habit(answer, stop.rival.name)]
    counted = [note for note in counting_notes(book.state, YOU) if note.endswith("%.")]
    return counted or [explain.why(book)]


def _using_the_habit(answer: ScoredAnswer, rival: str) -> str:
    best = answer.best
    if best.is_reply and best.best:
        return f"You get the cube, and against {rival} it is worth more than usual."
    if best.is_reply:
        return f"Against {rival}, owning the cube is worth less than usual."
    if best.best and best.gets_fold:
        return f"{rival} would fold, and a sure win beats playing on."
    if best.best and best.state.standing.chances[YOU] <= 1 / best.state.rules.players:
        return f"You have no lead, but {rival} uses the cube so badly that a bigger stake pays."
    if best.best:
        return f"{rival} would take, and you are far enough ahead to want the bigger stake."
    if best.gets_fold and best.state.rules.gammons:
        return f"{rival} would fold now. If you wait, a gammon or a later double can win you more."
    if best.gets_fold:
        return f"{rival} would fold now. If you wait, later doubles can win you more than that."
    return f"{rival} would take, so against this habit it pays to wait until you are surer."


def offer_worth(offer: Offer) -> str:
    if offer.start.rules.match:
        return f"Worth {percent(offer.worth, 1)} of the match."
    return f"Worth {equity(offer.worth, 2).lstrip('+')} of the stake."


def choice_title(took_better: bool | None) -> str:
    if took_better:
        return f"✓ You chose the better one  +{BETTER_OFFER}"
    return "The other was worth more"


def _where(stretches: Stretches) -> str:
    if not stretches:
        return "never"
    first, last = max(stretches, key=lambda each: (each[1] or 1) - each[0])
    if last == first:
        return f"{'mainly' if stretches[1:] else 'only'} at {percent(first)}"
    span = f"from {percent(first)} to {percent(last)}" if last else f"from {percent(first)}"
    return f"mainly {span}" if stretches[1:] else span


def debrief(sheet: Sheet, lines: Lines | None) -> list[str]:
    """What there was to find at a table."""
    said = [f"You scored {sheet.score:,}. {stars_found([sheet])}"]
    if lines and lines.best_takes is not None:
        best = (
            f"Against {sheet.stop.rival.name}, it was best to take a first double from "
            f"{percent(lines.best_takes)}, and to make one {_where(lines.best_doubles)}."
        )
        said += ["", best, f"Against a perfect rival, double {_where(lines.book_doubles)}."]
    return said


def command(tour: Tour) -> str:
    return f"redouble tour --seed {tour.seed}" + (" --masters" if tour.tier > 1 else "")


def to_share(tour: Tour) -> str:
    ending = "won" if tour.is_won else f"out at table {len(tour.sheets)}"
    rows = " ".join(marks(sheet).rstrip("·") for sheet in tour.sheets)
    title = f"Redouble {name(tour)}: {ending}, {tour.score:,} {hearts(tour.lives)}"
    return f"{title}\n{rows}\n{command(tour)}"
