"""What the guide says at each moment of the guided game."""

from ...agents.table.guided import GuidedTable
from ...game.events import Doubled
from .cards import RulesCard
from .numbers import amount, percent


def guide(table: GuidedTable) -> RulesCard:
    title, *paragraphs = _ended(table) if table.state.outcome else _playing(table)
    return RulesCard("guide", title, "\n\n".join(paragraphs))


def _playing(table: GuidedTable) -> tuple[str, ...]:
    state = table.state
    chance = percent(state.standing.chances[0])
    if state.doubler == 1:
        return (
            "Take or fold?",
            f"Fold, and you lose 1 for sure. Take, and with {chance} you lose less on average.",
            "With 20% or more, take. Press t.",
        )
    if state.doubler == 0:
        return (
            "Now Rival must choose",
            "Fold and pay the stake, or take and play for twice as much.",
        )
    if table.prompt and state.standing.chances[0] >= 0.8:
        return (
            "Time to double",
            f"You have {chance}. Double, and Rival must give up or play for twice the stake.",
            "From 80%, double. Press d.",
        )
    if table.prompt:
        return "Too early", f"With {chance}, Rival would gladly take.", "Press Space to wait."
    if state.layer.last_doubler == 0:
        return (
            "Rival took",
            f"The game is now for {amount(state.stake)}.",
            "Doubling has a price: only Rival may double next.",
        )
    if state.layer.last_doubler == 1:
        return "The cube is yours", "Now only you may double. If the token turns, you can use that."
    if table.is_last:
        return "Rival can double too", "This time the token is going the other way."
    return (
        "Watch your chance",
        "The number above the token is how often you win from there.",
        "It will stop at your mark ▲, to ask you.",
    )


def _ended(table: GuidedTable) -> tuple[str, ...]:
    if not table.is_last:
        has_doubled = any(isinstance(event, Doubled) for event in table.game.history)
        result = "Your double made this win worth 2." if has_doubled else "A win, but only for 1."
        return "One down", result, "Next, the other side of it."
    return (
        "That is the whole game",
        "Double from 80%, and take with 20%. But that holds only here.",
        "Another cube, a score or a rival with a habit moves both numbers. Finding them is the "
        "game, and the rivals are waiting.",
    )
