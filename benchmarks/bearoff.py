"""Seconds and memory to build and solve a bear-off, beside the race. Each in a fresh process."""

from statistics import median

from solver import measure

from redouble.game.boards.deal import deal_bearoff

DEALS = 30


def bearoff(a, b, *_):
    return measure({"board": "bearoff", "start": f"{a},{b}"})


if __name__ == "__main__":
    race, _, _ = measure({"board": "race"})
    dealt = [bearoff(*deal_bearoff(1, number))[0] for number in range(DEALS)]
    print(f"the race: {race:.2f} s")
    print(f"{DEALS} deals: median {median(dealt):.2f} s, slowest {max(dealt):.2f} s", end=" ")
    print(f"({max(dealt) / race:.1f}x)")
    seconds, megabytes, _ = bearoff(666666, 666666)
    print(f"666666 against the same: {seconds:.2f} s ({seconds / race:.1f}x), {megabytes} MB")
