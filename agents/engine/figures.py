"""What the engine is told, and what it answers. All of it is seen by the player on roll."""

from typing import Literal, NamedTuple

from ...game.backgammon.checkers import Checkers


class Chances(NamedTuple):
    """How a game ends with no cube. Wins include gammons, and gammons include backgammons."""

    win: float
    win_gammon: float = 0
    win_backgammon: float = 0
    lose_gammon: float = 0
    lose_backgammon: float = 0

    def swapped(self) -> "Chances":
        return Chances(1 - self.win, *self[3:], *self[1:3])


class CubeContext(NamedTuple):
    """Everything beside the checkers that bears on a double."""

    cube: int = 1
    owner: Literal["own", "rival"] | None = None
    away: tuple[int, int] | None = None
    """The points that the player on roll needs for the match, and then the rival. None is money."""
    is_crawford: bool = False
    jacoby: bool = False

    def swapped(self) -> "CubeContext":
        owner = self.owner and ("rival" if self.owner == "own" else "own")
        return self._replace(owner=owner, away=self.away and self.away[::-1])

    @property
    def can_double(self) -> bool:
        """False too where the cube is dead, because a win at this stake wins the match."""
        is_dead = self.away is not None and (self.is_crawford or self.cube >= self.away[0])
        return self.owner != "rival" and not is_dead


MONEY = CubeContext()


class Judgement(NamedTuple):
    """The equities of a cube decision before the roll, for the player who might double.

    A plain win at the present stake is +1 and a plain loss -1, in a match too. Where that player
    cannot double, all three equities are the same.
    """

    chances: Chances
    no_double: float
    take: float
    fold: float
    market_losers: float | None = None
    """The share of pairs of rolls after which the rival would fold, or has already lost."""

    @property
    def double(self) -> float:
        """With the best reply."""
        return min(self.take, self.fold)

    @property
    def equity(self) -> float:
        """With the best cube action on both sides."""
        return max(self.no_double, self.double)


class BestPlay(NamedTuple):
    """Where the best play of a roll leads, with the mover still `own`, and the mover's equity."""

    checkers: Checkers
    equity: float
