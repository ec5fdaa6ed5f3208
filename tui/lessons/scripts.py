"""The lessons themselves. Each figure and each right answer comes from the solver."""

from functools import partial

from ...agents.coach.experiment import Trial
from ...game.engine import new_game
from ...game.theory import offer_point
from ..text.numbers import amount, equity, percent
from .script import Quiz, Script, after, both_ways, doubled, may_double, points, rules

signed = partial(equity, places=2)
fine = partial(percent, places=1)


def _chance(**options: str) -> float:
    return new_game(rules(**options)).standing.chances[0]


def chance() -> Script:
    state, later = (new_game(rules(start=start, doubles="0")) for start in ("14,6", "5,15"))
    mine, near = state.standing.chances[0], later.standing.chances[0]
    return Script(
        "The token steps left or right at random. If it reaches your end, your rival pays you the "
        "stake; at theirs, you pay.\n\nWhen you like your chance, you may double (d). Your "
        "rival must then fold (f) and pay, or take (t) and play on for twice the stake.",
        state,
        Quiz.number(
            "It is 14 steps of 20 toward you. How often do you win?",
            mine,
            [0.58, 0.86],
            percent,
            "Each step is fair, so your chance is just how far along the token is: "
            f"{percent(mine)}. That one number is all you need for every decision.",
        ),
        [
            Trial("You win", state, counts_wins=True),
            Trial("Rival wins", state, 1, counts_wins=True),
        ],
        Quiz.number(
            "The token is 5 steps of 20 from your rival's end. What is your chance?",
            near,
            [0.05, 0.75],
            percent,
            f"5 of 20 is {percent(near)}. Next: why that is not always a time to give up.",
        )._replace(state=later),
        asks_the_chance=True,
    )


def take() -> Script:
    last = rules(doubles="1")
    verdict, least = doubled(last, (6, 14)), points(last).take
    assert least is not None
    mine = verdict.state.standing.chances[0]
    return Script(
        "Your rival doubles. You may fold, and pay 1 now. Or you may take, and play on for 2.\n\n"
        "In this game there is only one double, so after it the token alone decides.",
        verdict.state,
        Quiz.decision(
            f"Your chance is only {percent(mine)}. Take or fold?",
            verdict,
            f"You lose 2 in {percent(1 - mine)} of games, but win 2 in the rest. That averages "
            f"{signed(verdict.yes)}, and folding is a certain {signed(verdict.no)}.",
        ),
        both_ways(verdict),
        Quiz.number(
            "What is the least chance that you should take with?",
            least,
            [0.35, 0.5],
            percent,
            f"Taking risks 1 more than folding would cost, to gain 3: from -1 to +2. So you need "
            f"to win 1 game in 4, {percent(least)}.",
        ),
    )


def ownership() -> Script:
    live, dead = doubled(rules(), (4, 16)), doubled(rules(doubles="1"), (4, 16))
    first, least, _ = points(rules())
    assert first is not None
    return Script(
        "Whoever takes owns the cube: only they may double next. So you need not reach your end "
        "to win. Get far enough, redouble, and your rival must fold.\n\n"
        f"With no redouble, taking here is worth {signed(dead.yes)}: worse than a fold.",
        live.state,
        Quiz.number(
            f"You take at {percent(live.state.standing.chances[0])}, and own the cube. What is "
            "that worth?",
            live.yes,
            [dead.yes, -0.6],
            partial(equity, places=1),
            f"You now win on reaching {percent(first)}. From {percent(least)} that happens 1 "
            "time in 4, which is just enough to match a fold. This is why one takes with so "
            "little.",
        ),
        [Trial("Take, with cube", after(live, True)), Trial("Take, no cube", after(dead, True))],
        Quiz.number(
            "So, from what chance should you double?",
            first,
            [0.6, 0.7],
            percent,
            f"At {percent(first)}, just where your rival stops caring whether they take. Any "
            "sooner hands them the cube too cheaply.",
        ),
    )


def last_double() -> Script:
    last, live = may_double(rules(doubles="1"), (15, 5)), may_double(rules(), (15, 5))
    cube = rules().cube
    one, two, many = (float(offer_point(cube, doubles) or 0) for doubles in (1, 2, None))
    return Script(
        "A double costs you the cube. How much that matters depends on whether it can come back "
        "at you.\n\nCompare two games: in one, yours is the last double. In the other there is "
        "no limit.",
        last.state,
        Quiz(
            f"You double at {percent(last.state.standing.chances[0])}. In which game is that "
            "worth more?",
            ["Last double", "No limit"],
            int(live.yes > last.yes),
            f"A dead cube is no use to your rival, so the last double is worth {signed(last.yes)} "
            f"and the other only {signed(live.yes)}. You can make the last one sooner.",
        ),
        [Trial("Last double", after(last, True)), Trial("No limit", after(live, True))],
        Quiz.number(
            "With two doubles left, your rival would get the last. From what chance do you double?",
            two,
            [one, many],
            fine,
            "They would own the best cube there is, so wait longer. The thresholds go "
            f"{fine(one)}, {fine(two)}, and so on, closing in on {fine(many)}.",
        ),
    )


def too_good() -> Script:
    verdict, steep = may_double(rules(cube="1/2,2"), (18, 2)), points(rules(cube="2,3"))
    assert steep.take is not None
    return Script(
        "A cube has two numbers: what a fold costs, and what a take multiplies the stake by.\n\n"
        "With this one a take still doubles the stake, but a fold costs only half of it.",
        verdict.state,
        Quiz.decision(
            f"You are at {percent(verdict.state.standing.chances[0])}. Do you double?",
            verdict,
            f"Your rival would gladly fold and pay {amount(verdict.yes)}. Playing on for the "
            f"whole stake is worth {signed(verdict.no)}. You are too good to double.",
        ),
        both_ways(verdict),
        Quiz.number(
            "Now a fold costs 2, and a take triples. What is the least chance to take with?",
            steep.take,
            [0.2, 0.35],
            percent,
            "Folding is now nearly as dear as losing, so you take down to "
            f"{percent(steep.take)}, and double only from {percent(steep.double)}.",
        ),
    )


def reducing() -> Script:
    under = rules(cube="-1/4,1/2", doubles="2")
    verdict, theirs = may_double(under, (5, 15), owns=True), offer_point(under.cube, 1)
    worth = {n / 20: may_double(under, (n, 20 - n), owns=True) for n in (0, 5, 10)}
    best = max(chance for chance, each in worth.items() if each.best)
    return Script(
        "This cube halves the stake, so it helps whoever is losing. A rival who folds is paid a "
        "quarter of the stake.\n\nYou own it, and it can be used once more, even at the very end. "
        f"The paper behind this game says to use it at {percent(theirs)}.",
        verdict.state,
        Quiz.decision(
            f"You are at {percent(theirs)}. Do you use it now?",
            verdict,
            f"Using it now gives {signed(verdict.yes)}, but also halves the games that you come "
            f"back to win. Waiting halves only your losses, and gives {signed(verdict.no)}.",
        ),
        both_ways(verdict),
        Quiz.number(
            "So at what chance is it best to use it?",
            best,
            [c for c in worth if c != best],
            percent,
            "Only once the game is lost. This is one place where exact play differs from the "
            "paper.",
        ),
    )


def triangle() -> Script:
    under = rules(board="triangle", doubles="1")
    verdict, sixth = doubled(under, (3, 8, 1)), doubled(under, (2, 9, 1))
    least = sixth.state.standing.chances[0] if sixth.is_tie else 0
    return Script(
        "Three players, three corners. Your chance is how near the token is to yours, and both "
        "losers pay the winner.\n\nB has made the only double, and C has folded. If you take, "
        "all three play on for 2.",
        verdict.state,
        Quiz.decision(
            f"Your chance is {percent(verdict.state.standing.chances[0])}. Take or fold?",
            verdict,
            f"A loss costs 2, but a win pays 4. That averages {signed(verdict.yes)}, against "
            f"{signed(verdict.no)} for a fold.",
        ),
        both_ways(verdict),
        Quiz.number(
            "What is the least chance to take with, among three?",
            least,
            [0.25, 1 / 3],
            percent,
            "Taking risks 1 more to gain 5: from -1 to +4. So you need to win 1 game in 6.",
        ),
    )


def dragged() -> Script:
    verdict = may_double(rules(board="triangle", doubles="1"), (10, 2, 0))
    alone = after(may_double(rules(board="triangle", doubles="1", reply="each"), (10, 2, 0)), True)
    taken = after(verdict, True)
    trials = [
        Trial(name, taken, seat)
        for seat, name in enumerate(["You", "B, who takes", "C, who is out"])
    ]
    return Script(
        "The token is on an edge, so C is out. But C still pays the winner.\n\nUnder the reply "
        "rule 'any', one take binds everybody. B has just enough to take.",
        verdict.state,
        Quiz.number(
            f"If both folded you would get {amount(verdict.all_fold)}. What is doubling worth?",
            verdict.yes,
            [1.5, verdict.all_fold],
            partial(equity, places=1),
            "B's take costs B nothing extra, but drags C into paying "
            f"{amount(-trials[2].exact)}. With three players you can want a take more than a fold.",
        ),
        trials,
        Quiz.number(
            "Under 'each', everybody answers for themselves. What does C pay then?",
            -float(alone.payoffs[2]),
            [0, 2],
            amount,
            "C folds and leaves at the old stake. Nobody plays for a stake that they refused.",
        ),
    )


def market() -> Script:
    under = rules(jumps="backgammon")
    verdict, (first, least, _) = may_double(under, (76, 24)), points(under)
    assert first is not None and least is not None
    return Script(
        "Here the token jumps, as chances do in real backgammon.\n\nYour rival will take as long "
        f"as you are at {percent(1 - least)} or less. Jump past that, and a double gets you only a "
        "fold: you have lost your market.",
        verdict.state,
        Quiz.decision(
            f"You are at {percent(verdict.state.standing.chances[0])}, short of that. Do you "
            "double?",
            verdict,
            "Good jumps would be wasted on a fold, so put the stake up first: "
            f"{signed(verdict.yes)} against {signed(verdict.no)}. The wilder the swings, the "
            "sooner you double.",
        ),
        both_ways(verdict),
        Quiz.number(
            "From what chance is the first double right?",
            first,
            [0.6, 0.8],
            percent,
            f"From {percent(first)} to {percent(1 - least)} it is a double and a take. Players "
            "call that the doubling window.",
        ),
    )


def race() -> Script:
    level = new_game(rules(board="race", start="60,60", doubles="0"))
    verdict = may_double(rules(board="race", start="60,64", doubles="6"), (60, 64))
    mine = level.standing.chances[0]
    return Script(
        "One checker each, and real dice. Nobody shows you your chance: you judge it from the pips "
        "left.\n\nA roll moves about 8 pips, so being on roll is like being 4 ahead.",
        level,
        Quiz.number(
            "It is 60 pips each, and your roll. What is your chance?",
            mine,
            [0.5, 0.75],
            percent,
            f"The roll alone makes you a {percent(mine)} favourite. In a race this long, each "
            "further pip of lead adds about "
            f"{100 * (_chance(board='race', start='60,61') - mine):.0f} points.",
        ),
        [
            Trial("You win", level, counts_wins=True),
            Trial("Rival wins", level, 1, counts_wins=True),
        ],
        Quiz.decision(
            "You are on roll with 60 pips against 64, and the cube is centred. Do you double?",
            verdict,
            f"Your chance is {percent(verdict.state.standing.chances[0])}. Doubling is worth "
            f"{signed(verdict.yes)}, and waiting {signed(verdict.no)}.",
        ),
    )
