"""Everything that Redouble refuses. Each message is fit to show to a person."""


class RedoubleError(Exception):
    """The base of every error that is the input's fault, not the program's."""


class InputError(RedoubleError, ValueError):
    """A value, name or file that cannot be used."""


class IllegalAction(RedoubleError):
    """An action that the rules do not allow now."""


class GameOver(IllegalAction):
    """The game has ended."""


class OutOfTurn(IllegalAction):
    """The game is waiting for somebody else, or for another kind of action."""


class CubeUnavailable(IllegalAction):
    """This player may not double here."""


class NoSuchMove(IllegalAction):
    """The token cannot go that way."""
