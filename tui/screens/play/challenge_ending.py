"""The end of a challenge: the winner, then skill against luck, then whom to play next."""

from collections.abc import Callable
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical

from ....agents.table.challenge import YOU, Challenge
from ....agents.table.table import Table
from ...draw.banner import HUGE_FROM, Banner
from ...text import challenge as words
from ...text.keys import Key
from ...text.numbers import amount, score
from ...text.prompts import short_names
from ...text.sentences import does
from ...widgets.rival_card import RivalCard, Voice
from ...widgets.text import PromptBox, lines, styled
from ..base.page import Bindings
from ..review.summary import SummaryScreen
from ..review.tallies import Tallies


def winner_banner(challenge: Challenge, table: Table) -> Banner:
    winner, names, scores = challenge.winner(table), short_names(table), table.scores
    assert winner is not None
    figure, note = "-".join(map(amount, sorted(scores, reverse=True))), ""
    if not table.rules.match:
        others = (f"{names[s]} {score(each)}" for s, each in enumerate(scores) if s != winner)
        figure, note = score(scores[winner]), ", ".join(others)
    title, role = f"{does(names[winner], 'win')} the match", "good" if winner == YOU else "bad"
    return Banner(title, figure, role, HUGE_FROM, note, has_chips=False)


class ChallengeEnding(SummaryScreen):
    BINDINGS: ClassVar[Bindings] = [
        Binding("n", "next", "The next rival", show=False),
        Binding("a", "again", "The same rival again", show=False),
        Binding("r", "review", "Retry your costliest decision", show=False),
    ]

    def __init__(
        self,
        table: Table,
        tallies: Tallies,
        challenge: Challenge,
        voice: Voice,
        start: Callable[[Challenge], None],
    ) -> None:
        """`start` puts another challenge in the place of the table beneath."""
        super().__init__(table, tallies, challenge.ladder.title)
        self._challenge, self._voice, self._start = challenge, voice, start
        self._face, self._prompt = RivalCard(), PromptBox()

    def body(self) -> ComposeResult:
        yield Horizontal(
            Vertical(self._reckoning, classes="half"),
            Vertical(self._face, self._skill, self._games, classes="half"),
        )
        yield self._prompt

    def _banner(self) -> Banner:
        return winner_banner(self._challenge, self._table)

    @property
    def _following(self) -> Challenge:
        """The next on the ladder that is not won, even if this one was lost."""
        ladder = self._challenge.ladder.challenges
        here = ladder.index(self._challenge)
        others = ladder[here + 1 :] + ladder[:here]
        return next((each for each in others if not self.store.challenges.is_won(each)), others[0])

    def draw(self) -> None:
        self._reckoning.show(self._banner(), self._tally)
        self._face.show(self._voice)
        challenge, following = self._challenge, self._following
        has_won, ladder = challenge.winner(self._table) == YOU, challenge.ladder.challenges
        won = sum(map(self.store.challenges.is_won, ladder))
        title = f"You have beaten {challenge.name}" if has_won else "Another try?"
        so_far = f"You have won {won} of the {len(ladder)} challenges on this board." if won else ""
        if won == len(ladder):
            so_far = "You have won every challenge on this board!"
        keys = [Key("n", f"Next: {following.name}"), Key("a", "Rematch")][:: 1 if has_won else -1]
        why = ""
        if tally := self._tally:
            why = words.luck_or_skill(tally, has_won)
            self.show_skill(tally)
            keys += [Key("r", "Retry your worst choice")] if tally.worst else []
        self._prompt.show(title, lines(why, styled(so_far, "dim")), keys)

    def allows(self, action: str) -> bool:
        # Enter has been pressed many times on the way here, and must not sweep the result away.
        return action != "play_on" and super().allows(action)

    def action_next(self) -> None:
        self._play(self._following)

    def action_again(self) -> None:
        self._play(self._challenge)

    def _play(self, challenge: Challenge) -> None:
        self.app.pop_screen()
        self._start(challenge)
