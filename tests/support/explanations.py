"""Reads the tutor's sentences back, and holds each claim to the verdict and to the board.

The board is counted again here, without the tutor's own facts. benchmarks/explanations.py runs the
same check over thousands of decisions.
"""

import random
import re
from dataclasses import replace
from operator import sub

from redouble.agents.engine import engine
from redouble.agents.evaluation import evaluator_for
from redouble.game import Rules, advance, new_game
from redouble.game.backgammon.checkers import START
from redouble.game.backgammon.plays import legal_plays
from redouble.game.boards.backgammon import checkers_of, position_of
from redouble.tui.text import explain

DICE = [(first, second) for first in range(1, 7) for second in range(1, 7)]


def decisions(seed, is_quick=False):
    """Endless doubles and replies from self-play, at all sorts of scores and cubes.

    Quick ones are judged at a glance, and have no market losers.
    """
    rng = random.Random(seed)
    while True:
        walk = engine().walk(START, rng.choices(DICE, k=300))[:-1]
        for checkers in rng.sample(walk, min(len(walk), 12)):
            seat, rules = rng.randrange(2), Rules(board="backgammon", jacoby=rng.random() < 0.3)
            if rng.random() < 0.5:
                score = rng.randrange(7), rng.randrange(7)
                rules = Rules(board="backgammon", match=7, score=score, post_crawford=6 in score)
            if rng.random() < 0.3:
                rules = replace(rules, owner="AB"[seat], stake=rng.choice([2, 2, 4]))
            offer = new_game(replace(rules, start=position_of(checkers, seat)))
            evaluator = evaluator_for(offer.rules)
            if offer.turn is not None and (evaluator.glance(offer).gap < 0.3 or rng.random() < 0.1):
                judge = evaluator.glance if is_quick else evaluator.explained
                yield from map(judge, (offer, advance(offer, offer.decision(True))[0]))


def pips(side):
    return sum(point * held for point, held in enumerate(side, 1))


def home_points(side):
    return sum(held > 1 for held in side[:6])


def has_wall(side, length):
    return "x" * int(length) in "".join("x" if held > 1 else " " for held in side[:24])


def rolls(checkers, does):
    return sum(any(map(does, legal_plays(checkers, dice))) for dice in DICE)


def hits_well(before, after):
    """Not with a lone checker on points 1 to 3, unless behind a strong board."""
    hit = [p for p in range(1, 25) if before.rival[24 - p] > after.rival[24 - p]]
    return any(p > 3 or after.own[p - 1] > 1 or home_points(before.own) > 3 for p in hit)


def is_about(written, share):
    """As a percentage, which is never rounded to 0 or 100."""
    return abs(float(written) - 100 * share) <= (0.5001 if 0.01 < share < 0.99 else 1)


class Reading:
    """Each method is given the groups of its pattern in `CLAIMS`, and says whether that is true."""

    def __init__(self, verdict):
        self.verdict, self.rules = verdict, verdict.state.rules
        self.you, self.they = checkers_of(verdict.state.position, verdict.seat)
        self.roller = "they" if verdict.is_reply else "you"
        self.is_yes, self.is_no = (
            not verdict.is_tie and verdict.yes > verdict.no,
            not verdict.is_tie and verdict.yes < verdict.no,
        )

    def sides(self, who):
        """The checkers, with those of whoever is spoken of as `own`."""
        is_reader = who.lower().startswith("you")
        seat = self.verdict.seat if is_reader else 1 - self.verdict.seat
        return checkers_of(self.verdict.state.position, seat)

    def is_race(self):
        rear = [max(p for p, held in enumerate(side, 1) if held) for side in (self.you, self.they)]
        return sum(rear) < 25

    def race(self, who, leads, by, first, second):
        own, rival = map(pips, self.sides(who))
        lead = int(by) if leads == "lead" else -int(by)
        return (who, own, rival, rival - own) == (self.roller, int(first), int(second), lead)

    def bear_off(self, who, *counts):
        own, rival = self.sides(who)
        real = [sum(own), pips(own), sum(rival), pips(rival)]
        return who == self.roller and list(map(int, counts)) == real

    def finish(self, who, ways):
        return int(ways) == rolls(self.sides(who), lambda end: not any(end.own))

    def leads(self, who, areas):
        own, rival = checkers = self.sides(who)
        details = {
            r"(\d+) pips": lambda n: int(n) == pips(rival) - pips(own),
            r"a stronger home, (\d) to (\d)": lambda a, b: (
                int(a) == home_points(own) > home_points(rival) == int(b)
            ),
            r"a wall (\d+) wide": lambda n: has_wall(own, n),
            r"a safe point at the back": lambda: max(own[18:24]) > 1,
            r"a closed board": lambda: home_points(own) == 6,
            r"back checkers escaped": lambda: not any(own[18:]) and any(rival[18:]),
            r"good hits with (\d+) of 36 rolls": lambda n: (
                who.lower() == self.roller
                and int(n) == rolls(checkers, lambda end: hits_well(checkers, end))
            ),
            r"(\d) of 6 ways back in blocked": lambda n: rival[24] and int(n) == home_points(own),
        }
        return all(
            any(
                (m := re.fullmatch(p, detail)) and holds(*m.groups())
                for p, holds in details.items()
            )
            for detail in re.findall(r"\((.*?)\)", areas)
        )

    def attack(self, who, checkers):
        _, rival = self.sides(who)
        return int(checkers) == rival[18:24].count(1) == sum(rival[18:])

    def kind(self, bar):
        """With contact. Every checker on the bar must be mentioned."""
        said = {whose: int(n) for n, whose in re.findall(r"(\d+) of (\w+)", bar)}
        on_bar = said.get("yours", 0), said.get("theirs", 0)
        return not self.is_race() and on_bar == (self.you[24], self.they[24])

    def redouble(self):
        needs, seat = self.rules.needs, self.verdict.seat
        return self.is_no and needs[seat] <= 2 * self.verdict.state.stake < needs[1 - seat]

    def holds(self, who, points):
        own, _ = self.sides(who)
        seen = map(int, re.findall(r"\d+", points))
        return all(own[(point if who == "you" else 25 - point) - 1] > 1 for point in seen)

    def take(self, has, word, needs, sums):
        parts = re.findall(r"(\w*) ?(\b\d+)", (sums or "").replace("%", ""))
        total = sum(-int(n) if sign == "less" else int(n) for sign, n in parts)
        is_enough = self.verdict.yes >= self.verdict.no
        agrees = self.verdict.is_tie or (
            is_enough == (word == "and") == (float(has) >= float(needs))
        )
        adds_up = not sums or is_about(needs, total / 100) or "." in needs
        return self.verdict.is_reply and agrees and adds_up

    def would_take(self):
        return self.verdict.all_take <= self.verdict.all_fold

    def should_fold(self, has, needs):
        verdict = self.verdict
        is_true = is_about(has, 1 - verdict.chance) and float(has) <= float(needs)
        return is_true and verdict.all_take >= verdict.all_fold

    def too_good(self, gammons):
        verdict, share = self.verdict, self.verdict.gammons[self.verdict.seat]
        is_past = min(verdict.all_take, verdict.no) > verdict.all_fold
        return self.is_no and is_past and is_about(gammons, share) and share > 0.02

    def for_money(self, standing, own, theirs, choice):
        verdict, score = self.verdict, (int(own), int(theirs))
        is_seen = score == (self.rules.score[verdict.seat], self.rules.score[1 - verdict.seat])
        says = "it is" if own == theirs else "you lead" if score[0] > score[1] else "you trail"
        return is_seen and standing == says and (choice in ("double", "take")) == self.is_no

    def beaver(self):
        verdict = self.verdict
        return not self.rules.match and (verdict.yes if verdict.is_reply else -verdict.all_take) > 0


WHO, SHARE = r"([Yy]ou|[Tt]hey)", r"([\d.]+)%"
CLAIMS = {
    r"A (?:race|bear-off):": Reading.is_race,
    r"An? (?!race|bear-off)[a-z ]+((?:, with .*? bar)?):": Reading.kind,
    rf"{WHO} roll first, and (lead|trail) by (\d+) .*?, (\d+) to (\d+)": Reading.race,
    rf"{WHO} roll first, with (\d+) checkers? and (\d+) .* (\d+) and (\d+)": Reading.bear_off,
    r"with (\d+) pips each": lambda it, n: pips(it.you) == pips(it.they) == int(n),
    rf"{WHO}(?: finish at once)? with (\d+)(?: of 36|\.)": Reading.finish,
    rf"{WHO} lead in ([^;.]*)": Reading.leads,
    r"the race is close|[Nn]obody leads": lambda it: abs(pips(it.you) - pips(it.they)) < 5,
    rf"{WHO} attack (\d+) lone": Reading.attack,
    rf"{WHO} attack, to keep": lambda it, who: it.sides(who).rival[24],
    rf"{WHO} hold .* chance to hit": lambda it, who: sub(*map(pips, it.sides(who))) > 0,
    r"take and redouble": Reading.redouble,
    rf"risks {SHARE} of the match to gain {SHARE}": lambda it, risk, gain: (
        it.is_no and float(risk) >= float(gain)
    ),
    r"(your|their) wall, (\d+) wide": lambda it, who, n: has_wall(it.sides(who).own, n),
    rf"{WHO} have (\d+) checkers? off": lambda it, who, n: sum(it.sides(who).own) == 15 - int(n),
    rf"{WHO} are ready to bear off": lambda it, who: not any(it.sides(who).own[6:]),
    rf"{WHO} hold your (.*?) point": Reading.holds,
    r"have (\d+) checkers? left to (\d+)": lambda it, *counts: (
        list(map(int, counts)) == list(map(sum, it.sides(it.roller)))
    ),
    rf"[Yy]ou win(?: only)? {SHARE}": lambda it, n: is_about(n, it.verdict.chance),
    rf"You win {SHARE} (and|but) need {SHARE} to take(?:: ([^.]*))?": Reading.take,
    rf"They win {SHARE} and need {SHARE} to take, so they should fold": Reading.should_fold,
    rf"now they would fold (?:only )?{SHARE}": lambda it, n: (
        is_about(n, it.verdict.market_losers) and it.would_take()
    ),
    r"would still take": lambda it: it.verdict.market_losers == 0 and it.would_take(),
    r"and they should take": Reading.would_take,
    r"suits you": lambda it: it.is_yes and it.verdict.chance > 0.5,
    rf"too good: .* gammon {SHARE}": Reading.too_good,
    r"so double while|gain from a higher stake|sure win beats": lambda it: it.is_yes,
    r"no hurry|too few|too little": lambda it: it.is_no,
    r"last roll": lambda it: it.is_yes and it.finish("they", 36),
    r"about as much|Too close": lambda it: abs(it.verdict.yes - it.verdict.no) < 0.03,
    r"Best: (\w+)": lambda it, said: it.is_yes if said in ("double", "take") else it.is_no,
    r"decides it: (it is|you \w+) (\d+)-(\d+).* you would (\w+)": Reading.for_money,
    r"beaver": Reading.beaver,
    r"Jacoby": lambda it: it.rules.jacoby and it.verdict.state.stake == 1,
    r"perfect|exact": lambda it: it.verdict.is_exact,
}


def read_back(verdict, sentences=None):
    """The patterns of the claims that were made, and the words that are false or say nothing."""
    reading, made, wrong = Reading(verdict), set(), []
    for sentence in sentences or [*explain.reasons(verdict), explain.action(verdict)]:
        claims = [(p, found) for p in CLAIMS for found in re.finditer(p, sentence)]
        made |= {pattern for pattern, _ in claims}
        wrong += [found[0] for p, found in claims if not CLAIMS[p](reading, *found.groups())]
        if not claims and sentence != "Either is right.":
            wrong.append(sentence)
    return made, wrong
