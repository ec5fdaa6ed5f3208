from ..interface import Agent, Bot, View


class BuiltIn(Agent):
    """A bot of ours. Its docstring's first line is what `redouble bots` says of it."""

    stateless = True

    def new_game(self, number: int, seat: int, seed: int) -> Bot:
        return self

    def offer(self, view: View) -> float:
        raise NotImplementedError

    def take(self, view: View) -> float:
        raise NotImplementedError
