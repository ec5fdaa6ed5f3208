"""Dice that a guest can check: commit to a secret, draw the walk from it, then reveal it."""

import hashlib
import hmac
import secrets

from ...game.dice import roll
from ...game.events import Roll
from ...game.game import Game


class SecretDice:
    def __init__(self, secret: bytes | None = None) -> None:
        self.secret = secrets.token_bytes(32) if secret is None else secret
        self.commitment = hashlib.sha256(self.secret).hexdigest()

    def face(self, step: int, sides: int) -> int:
        return int.from_bytes(hmac.digest(self.secret, b"%d" % step, "sha256")) % sides


def walk_matches(game: Game, commitment: str, secret: bytes) -> bool:
    dice = SecretDice(secret)
    played = zip(game.states, game.actions, strict=False)
    rolls = ((state, action) for state, action in played if isinstance(action, Roll))
    steps_match = (roll(state, dice).move == action.move for state, action in rolls)
    return dice.commitment == commitment and all(steps_match)
