"""Two dice, as backgammon reads them."""

Throw = tuple[int, int]

ROLLS: dict[Throw, int] = {
    (high, low): 1 if high == low else 2 for high in range(1, 7) for low in range(1, high + 1)
}
"""The ways out of 36 to throw each, higher die first. A move's number is its roll's place here."""


def show_roll(roll: Throw) -> str:
    return f"{roll[0]}-{roll[1]}"


def steps(roll: Throw) -> tuple[int, ...]:
    """The dice to play: a pair counts four times."""
    return roll * 2 if roll[0] == roll[1] else roll
