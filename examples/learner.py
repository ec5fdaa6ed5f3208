"""A bot that learns. Because it has `game_over`, one instance plays a whole series.

Try it: redouble arena examples/learner.py timid perfect
"""

from redouble.game import Replied


class Learner:
    """Doubles a little sooner after each fold, until it finds where the opponent starts to take."""

    def __init__(self):
        self.doubles_from = 80
        self.is_searching = True

    def offer(self, view):
        return view.chance >= self.doubles_from / 100

    def take(self, view):
        return view.chance >= 0.2

    def game_over(self, result):
        for event in result.history:
            if isinstance(event, Replied) and event.seat != result.seat:
                self.saw_reply(event.took)

    def saw_reply(self, took):
        if self.is_searching and took:
            # One step too far: go back to the last chance at which they folded.
            self.doubles_from, self.is_searching = min(80, self.doubles_from + 5), False
        elif self.is_searching:
            self.doubles_from -= 5
