"""The rules, a card for each board, cube and twist, for somebody who has never met it."""

from typing import NamedTuple

from ...game.rules import CLASSIC, Rules
from .cube_words import verb
from .numbers import amount, count, percent


class RulesCard(NamedTuple):
    topic: str
    """What is remembered once it has been read."""
    title: str
    text: str

    @property
    def gist(self) -> str:
        """The first paragraph: all that is shown before a game, in four lines of 47 columns."""
        return self.text.partition("\n\n")[0]


WELCOME = RulesCard(
    "guide",
    "Welcome",
    "The token ◆ walks at random. At your end you win the stake, 1 point. At the other you lose "
    "it. You choose only when to raise the stake. Two games with fixed walks will show you how.",
)
_NEW_TO_BACKGAMMON = RulesCard(
    "reading the board",
    "New to backgammon?",
    "Your chance is hidden. At any question, h shows it and says why. To learn to read the board, "
    "try Backgammon › How it works, at home.",
)
_DICE = "Players roll two dice in turn, and a pair counts four times."
_BY_EYE = "Your chance is hidden: judge it by eye. You may double just before you roll."
_BOARDS = {
    "line": (
        "The line",
        "The token ◆ walks left or right at random. You win if it reaches your end. The figure "
        "above it is your chance of that.",
        "Nobody steers it. The loser pays the stake, which starts at 1 point.",
    ),
    "triangle": (
        "The triangle",
        "The token ◆ walks at random. You win if it reaches your corner, and both others pay. "
        "If it touches the edge across from your corner, you are out.",
        "It then stays on that edge, and you will pay whoever wins.",
    ),
    "simplex": (
        "Four players",
        "At each step one player, at random, takes a block from another. Hold every block to win. "
        "With no blocks left you are out.",
        "All three losers pay the stake.",
    ),
    "hexagon": (
        "The hexagon",
        "The token ◆ walks at random. You win if it reaches the side in your colour, and both "
        "others pay. The side across from yours, marked ×, is your wall.",
        "{wall}",
    ),
    "tree": (
        "The tree",
        "The token ◆ drops down a tree, one branch at a time, at random. The leaf that it "
        "lands on names the winner, and both others pay.",
        "Before each drop one player gets lucky: a third of the leaves below turn their colour.",
        "Your chance grows with your share of the leaves.",
    ),
    "race": (
        "The race",
        "Roll two dice in turn, and be the first to bring your piece home. A pip is one step, so "
        "70 pips is 70 to go. Judge your chance by eye.",
        f"{_DICE} An average roll moves about 8.",
        _BY_EYE,
    ),
    "bearoff": (
        "The bear-off",
        "The end of real backgammon: be the first to move every piece off the board. The dice "
        "move them for you, and a pip is one step. Judge your chance by eye.",
        f"{_DICE} Each die moves one piece, or checker, that many steps.",
        _BY_EYE,
    ),
    "backgammon": (
        "Real backgammon",
        "Each side races 15 checkers round the board and off it. They move by themselves. Pips "
        "are the steps left: fewer is better. A gammon is a big win, which pays twice.",
        "A lone checker can be hit, and must start again. Two together block the other side.",
        "Win before your rival has one checker off, and it is a gammon, which pays twice.",
    ),
}
_WALLS = {
    "eject": "If the token hits it you are out, and the other two play on along it.",
    "bounce": "The token cannot pass it, so nobody is ever out.",
}
_REPLIES = {
    "any": (
        "One take binds all",
        "If anybody takes a double, everybody plays on for the new stake, even those who folded. "
        "The game ends only if all fold.",
    ),
    "all": (
        "One fold ends it",
        "If anybody folds to a double, every rival must pay, even those who would take.",
        "So watch the weakest player.",
    ),
    "each": (
        "Fold and leave",
        "Each rival takes or folds alone. One who folds pays the doubler and leaves. The "
        "doubler then has two corners, and wins if the token reaches either.",
        "After a loss, the doubler pays for both corners.",
    ),
}


def _card(topic: str, title: str, *paragraphs: str) -> RulesCard:
    return RulesCard(topic, title, "\n\n".join(paragraphs))


def rules_card(rules: Rules) -> list[RulesCard]:
    """The board first, then the cube, then each twist."""
    title, *about = _BOARDS.get(rules.board, (rules.board.capitalize(), rules.kind.about))
    wall = _WALLS.get(rules.wall or "", "")
    cards = [_card(rules.board, title, *(part.format(wall=wall) for part in about))]
    if rules.doubles != 0:
        cards.append(_cube(rules))
        if rules.players > 2:
            cards.append(_card(rules.reply, *_REPLIES[rules.reply]))
    if rules.kind.is_real:
        cards.append(_NEW_TO_BACKGAMMON)
    return cards + _twists(rules)


def _cube(rules: Rules) -> RulesCard:
    x, y = rules.cube
    if rules.cube == CLASSIC:
        return _card(
            "cube",
            "The cube",
            "A game is played for 1 point: the stake. When you like your chance, double. Your "
            "rival must fold (pay, and stop) or take (play on for twice the stake).",
            "The cube shows the stake. Doubling gives it away: you may not double again until "
            "somebody else has.",
        )
    fold = f"pay {amount(x)}× the stake" if x >= 0 else f"be paid {amount(-x)}× the stake"
    terms = (
        f"If you {verb(rules)}, your rival must fold ({fold}, and stop) "
        f"or take (play on for {amount(y)}× the stake)."
    )
    if y < 1:
        use = "Use it when you are losing."
        return _card(f"cube {rules.cube}", "A reducing cube", f"{terms} {use}")
    use = "The more a fold costs, and the less a take raises, the longer a rival should take."
    return _card(f"cube {rules.cube}", "Another cube", terms, use)


def _twists(rules: Rules) -> list[RulesCard]:
    cards = []
    if rules.doubles and rules.players == 2:
        limit = f"The game has only {count(rules.doubles, 'double')}, in all."
        cost = "Whoever takes the last one can never double back, so needs a better chance to take."
        cards.append(_card("limit", "The last double", f"{limit} {cost}"))
    if rules.jumps:
        jumps = (
            "The token jumps, sometimes a long way. After one jump your way, a double may only "
            "make your rival fold. So double well before 80%."
        )
        cards.append(_card("jumps", "Jumps", jumps))
    if rules.gammons:
        rates = " and ".join(percent(rate) for rate in dict.fromkeys(rules.gammons))
        throw = (
            f"Of games that reach an end, {rates} are gammons: big wins, which pay twice. A fold "
            "never is. So when you are nearly there, waiting can earn more than doubling."
        )
        cards.append(_card("gammons", "Gammons", throw))
    if rules.match:
        goal = f"The first to {count(rules.match, 'point')} wins the match. Only that counts."
        dead = "You may not double once the stake is enough to win you the match."
        crawford = (
            "When somebody first needs just 1 more, the next game has no doubling. "
            "It is called the Crawford game."
        )
        cards.append(_card("match", "A match", goal, dead, crawford))
    if rules.fog:
        fog = "You see only an estimate of the chances, marked ≈. It is often 9% off."
        cards.append(_card("fog", "Fog", fog, "The review shows the truth."))
    return cards
