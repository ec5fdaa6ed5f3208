"""A backgammon position in words: its kind, and who leads in the race, position and threats."""

from ....agents.coach.backgammon.facts import Asset, Facts
from ....agents.coach.backgammon.kinds import PositionKind
from ....game.backgammon.checkers import CHECKERS, HOME, opposite
from ....game.backgammon.rolls import ROLLS, Throw, show_roll
from ..numbers import count, percent
from ..racing import name_rolls

_LONG_RACE = 40
"""From this many pips, players think of a lead as a share of them."""
_MANY_MORE_CHECKERS = 3
"""From here on, the pips alone mislead."""


class PositionWords:
    """Spoken to `reader`. As in `Facts`, player 0 is on roll."""

    def __init__(self, facts: Facts, reader: int) -> None:
        self._facts, self._you, self._they = facts, reader, 1 - reader

    def sentences(self, is_brief: bool = False) -> list[str]:
        """One or two. Only one if it must be brief."""
        facts, noun = self._facts, self._facts.kind.noun
        kind = f"{'An' if noun[0] in 'aeiou' else 'A'} {noun}"
        if not facts.has_contact:
            return [f"{kind}: {self._race()}.", *([] if is_brief else self._finish())]
        plan, leads = "" if is_brief else self._plan(), self._leads()
        if not plan:
            return [f"{kind}{self._on_the_bar()}: {leads}."]
        return [f"{kind}{self._on_the_bar()}: {plan}.", f"{leads[0].upper()}{leads[1:]}."]

    def pairs(self) -> list[tuple[str, int, int]]:
        """Rows of a label, the reader's figure and the rival's."""
        facts = self._facts
        yours, theirs = facts.structures[self._you], facts.structures[self._they]
        rows = [("Pips to go", facts.pips[self._you], facts.pips[self._they])]
        if not facts.has_contact:
            return [*rows, ("Checkers left", yours.checkers, theirs.checkers)]
        rows.append(("Home points", yours.home_points, theirs.home_points))
        if facts.best_asset is Asset.PRIME or facts.kind is PositionKind.PRIME:
            rows.append(("Widest wall", yours.prime, theirs.prime))
        return rows

    def hits(self) -> str:
        """The rolls that make a good hit, or else the few that do not. Empty if none does."""
        hits = self._facts.hits
        misses = tuple(roll for roll in ROLLS if roll not in hits)
        rolls = name_rolls(hits) or _spelt(hits)
        if not misses:
            rolls = "every roll"
        elif not name_rolls(hits) and 2 * len(misses) < len(hits):
            rolls = f"all but {name_rolls(misses) or _spelt(misses)}"
        return f"{self._whose(0).capitalize()} good hits: {rolls}." if hits else ""

    def _on_the_bar(self) -> str:
        hit = [
            f"{structure.on_bar} of {self._whose(player)}s"
            for player, structure in enumerate(self._facts.structures)
            if structure.on_bar
        ]
        return f", with {_listed(hit)} hit and on the bar" if hit else ""

    def _who(self, player: int) -> str:
        return "you" if player == self._you else "they"

    def _whose(self, player: int) -> str:
        return "your" if player == self._you else "their"

    def _race(self) -> str:
        facts, roller = self._facts, self._who(0)
        first, second = facts.pips
        own, rival = (each.checkers for each in facts.structures)
        if facts.kind is PositionKind.BEAR_OFF:
            return (
                f"{roller} roll first, with {count(own, 'checker')} and {count(first, 'pip')} "
                f"left against {rival} and {second}"
            )
        lead = f"{'lead' if first < second else 'trail'} by {count(abs(second - first), 'pip')}"
        share = f" ({percent((second - first) / first)})" if second > first >= _LONG_RACE else ""
        race = f"and {lead}{share}, {first} to {second}"
        if first == second:
            race = f"with {first} pips each to go"
        if abs(own - rival) >= _MANY_MORE_CHECKERS:
            race += f", and have {count(own, 'checker')} left to {rival}"
        return f"{roller} roll first, {race}"

    def _finish(self) -> list[str]:
        first, second = self._facts.finishes
        if not first:
            return []
        then = f", and {self._who(1)} with {second}" if second and first < 36 else ""
        return [f"{self._who(0).capitalize()} finish at once with {first} of 36 rolls{then}."]

    def _plan(self) -> str:
        """What makes it this kind of position. Empty where the name says it all."""
        facts, player = self._facts, self._facts.player
        if player is None:
            return _BOTH.get(facts.kind, "")
        who, own, rival = self._who(player), facts.structures[player], facts.structures[1 - player]
        match facts.kind:
            case PositionKind.BLITZ if rival.on_bar:
                return f"{who} attack, to keep {'it' if rival.on_bar == 1 else 'them'} out"
            case PositionKind.BLITZ:
                loose = count(rival.back, "lone checker")
                return f"{who} attack {loose} in {self._whose(player)} home board"
            case PositionKind.PRIME:
                trapped = count(own.trapped, "checker")
                return f"{self._whose(player)} wall, {own.prime} wide, holds back {trapped}"
            case PositionKind.ENDGAME:
                off = CHECKERS - own.checkers
                done = f"have {count(off, 'checker')} off" if off else "are ready to bear off"
                risk = "" if own.on_bar or rival.on_bar else ", but a hit is still possible"
                return f"{who} {done}{risk}"
        held = f"{who} hold {self._points(player, own.outposts)}"
        is_waiting = facts.race_leader == 1 - player and not (player == 0 and facts.has_direct_shot)
        return f"{held}, and wait for a chance to hit" if is_waiting else held

    def _points(self, player: int, points: tuple[int, ...]) -> str:
        """By the reader's numbers, which are those on the board."""
        seen = sorted(point if player == self._you else opposite(point) for point in points)
        return f"your {_listed(list(map(str, seen)))} point{'s' * (len(seen) > 1)}"

    def _leads(self) -> str:
        facts = self._facts
        lead = count(abs(facts.pips[0] - facts.pips[1]), "pip")
        areas = [
            (facts.race_leader, f"the race ({lead})"),
            (facts.position_leader, f"position ({self._asset()})"),
            (facts.threat_leader, f"threats ({self._threat()})"),
        ]
        clauses = [
            f"{self._who(player)} lead in {_listed(led)}"
            for player in (0, 1)
            if (led := [area for leader, area in areas if leader == player])
        ]
        if not clauses:
            return "nobody leads in the race, position or threats"
        return "; ".join([*clauses, *["the race is close"] * (facts.race_leader is None)])

    def _asset(self) -> str:
        leader, asset = self._facts.position_leader, self._facts.best_asset
        if leader is None or asset is None:
            return ""
        own, rival = self._facts.structures[leader], self._facts.structures[1 - leader]
        if own.home_points == HOME and rival.on_bar:
            return "a closed board"
        return {
            Asset.BOARD: f"a stronger home, {own.home_points} to {rival.home_points}",
            Asset.PRIME: f"a wall {own.prime} wide",
            Asset.ANCHOR: "a safe point at the back",
            Asset.ESCAPE: "back checkers escaped",
        }[asset]

    def _threat(self) -> str:
        facts = self._facts
        if (leader := facts.threat_leader) is None:
            return ""
        if leader == 0 and facts.has_direct_shot:
            return f"good hits with {facts.shots} of 36 rolls"
        return f"{facts.structures[leader].home_points} of 6 ways back in blocked"


_BOTH = {
    PositionKind.BLITZ: "both sides attack",
    PositionKind.PRIME: "each side has a wall to get past",
    PositionKind.HOLDING_GAME: "each side holds a point that the other must pass",
}


def _spelt(rolls: tuple[Throw, ...]) -> str:
    return " ".join(map(show_roll, rolls))


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), items[-1]]))
