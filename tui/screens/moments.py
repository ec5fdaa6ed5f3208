"""Showing one moment of a game that is not being played: in reviews, drills and lessons."""

from collections.abc import Sequence

from ...game.engine import State
from ...game.rules import SEATS
from ..draw.scene import Scene, Step


def stand_in_names(state: State, me: int) -> list[str]:
    rivals = ["Rival"] * 2 if state.rules.players == 2 else [f"Rival {seat}" for seat in SEATS]
    return ["You" if seat == me else rivals[seat] for seat in range(state.rules.players)]


def scene_at(state: State, names: Sequence[str], me: int) -> Scene:
    return Scene(state.rules, [Step.at(state.rules, state.spot)], names, me, is_still=True)
