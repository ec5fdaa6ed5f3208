"""A bot with a memory. The class is made anew for each game."""


class Reader:
    """Once an opponent has doubled too soon, expects more of it, and redoubles later."""

    def __init__(self):
        self.faces_a_gambler = False

    def offer(self, view):
        return view.chance >= (0.85 if self.faces_a_gambler else 0.8)

    def take(self, view):
        self.faces_a_gambler |= view.chance > 0.3
        return view.chance >= 0.2
