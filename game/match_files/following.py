"""Playing what a match file says through the rules, to make a record of each of its games."""

from dataclasses import dataclass, field

from ..backgammon.checkers import stakes_won
from ..backgammon.plays import is_legal
from ..boards.backgammon import BACKGAMMON, checker_play, checkers_of
from ..errors import InputError, RedoubleError
from ..events import Beaver, Choice, Decision, Resign
from ..game import Game
from ..parse import quoted
from ..record import Player, Record
from ..rules import LONGEST_MATCH, Rules
from .checker_plays import with_checkers
from .transcript import Act, GameTranscript, Transcript, TranscriptEntry, Win

Score = tuple[int, int]

_ASSUMED_JACOBY = "It does not say whether the Jacoby rule held, so that is assumed, as is usual."


@dataclass
class Match:
    """A match, or a session for money, as far as it could be followed."""

    players: tuple[str, str]
    length: int
    """0 for money."""
    games: list[Record] = field(default_factory=list)
    left: list[str] = field(default_factory=list)
    """A sentence for each game that was left out, or cut short."""
    remarks: list[str] = field(default_factory=list)
    """On what was odd, or had to be assumed."""


def follow(transcript: Transcript) -> Match:
    """Raises `InputError` if none of it can be followed."""
    if transcript.variant:
        raise InputError(f"It is {quoted(transcript.variant)}, not standard backgammon.")
    if transcript.length is None:
        raise InputError(
            "It does not say how long the match is. Add a line such as '5 point match'."
        )
    if not 0 <= transcript.length <= LONGEST_MATCH:
        raise InputError(f"A match can be to {LONGEST_MATCH} points, not {transcript.length:,}.")
    match = _MatchFollower(transcript, Match(transcript.players, transcript.length)).follow()
    if not match.games:
        raise InputError(" ".join(match.left[:1]) or "No game in it was begun.")
    return match


class _MatchFollower:
    def __init__(self, transcript: Transcript, match: Match) -> None:
        self._transcript, self._match = transcript, match
        self._players = tuple(Player(name, is_bot=False) for name in match.players)
        self._is_past_crawford = not transcript.has_crawford

    def follow(self) -> Match:
        transcript, match = self._transcript, self._match
        jacoby = not match.length and self._has_jacoby()
        score: Score | None = (0, 0)
        for number, game in enumerate(transcript.games, start=1):
            later = transcript.games[number].score if number < len(transcript.games) else None
            if match.length and game.score and score and number > 1 and game.score != score:
                due = "{}-{}, though the last game left it at {}-{}".format(*game.score, *score)
                match.remarks.append(f"Game {number} begins at {due}.")
            score = game.score or score
            win = _win_in(game, score, later)
            try:
                if game.entries or win:
                    rules = self._rules(game, score, number, jacoby)
                    self._add(_GameFollower(rules, number, match), game, win)
            except InputError as error:
                match.left.append(f"Game {number}, {game.place}: {error}")
            score = self._score_after(number, score, win) if game.entries or win else score
        return match

    def _has_jacoby(self) -> bool:
        """Where the file does not say, a gammon with the cube in the middle may show it."""
        if self._transcript.jacoby is not None:
            return self._transcript.jacoby
        for game in self._transcript.games:
            if game.win and not _has_double(game):
                ends = (entry.checkers for entry in with_checkers(game.entries) if entry.checkers)
                if max(map(stakes_won, ends), default=0) > 1:
                    return game.win.points == 1
        self._match.remarks.append(_ASSUMED_JACOBY)
        return True

    def _rules(self, game: GameTranscript, score: Score | None, number: int, jacoby: bool) -> Rules:
        length, games = self._match.length, self._match.games
        if not length:
            return Rules(board=BACKGAMMON.name, jacoby=jacoby)
        if score is None:
            raise InputError("the score is not given.")
        if not all(0 <= points < length for points in score):
            raise InputError("a match to {} has no game at {}-{}.".format(length, *score))
        if games and sum(score) <= sum(games[-1].rules.score or ()):
            raise InputError("the score does not go on from the game before.")
        is_past = max(score) == length - 1 and self._is_after_crawford(game, number)
        return Rules(board=BACKGAMMON.name, match=length, score=score, post_crawford=is_past)

    def _is_after_crawford(self, game: GameTranscript, number: int) -> bool:
        """Of a game in which a player needs one point."""
        is_after, self._is_past_crawford = self._is_past_crawford, True
        if game.is_crawford is not None:
            return not game.is_crawford
        if not is_after and _has_double(game) and self._match.length > 1:
            self._match.remarks.append(f"Game {number} has a double, so it is no Crawford game.")
        return is_after or _has_double(game)

    def _add(self, follower: "_GameFollower", transcript: GameTranscript, win: Win | None) -> None:
        game, date = follower.follow(transcript, win), self._transcript.date
        if actions := tuple(game.actions):
            self._match.games.append(
                Record(
                    game.rules,
                    self._players,
                    actions,
                    game.payoffs,
                    None,
                    follower.number,
                    date=date,
                )
            )

    def _score_after(self, number: int, score: Score | None, win: Win | None) -> Score | None:
        last = self._match.games[-1] if self._match.games else None
        if last and last.number == number and last.payoffs:
            return last.rules.score_after(last.payoffs) if self._match.length else None
        if not score or not win:
            return None
        return score[0] + win.points * (win.seat == 0), score[1] + win.points * (win.seat == 1)


def _has_double(game: GameTranscript) -> bool:
    return any(entry.act == Act.DOUBLE for entry in game.entries)


def _win_in(game: GameTranscript, score: Score | None, later: Score | None) -> Win | None:
    """Where the game does not say who won it, the next game's score may."""
    if game.win and game.win.seat is not None:
        return game.win
    gains = [after - before for before, after in zip(score or (), later or (), strict=False)]
    if gains and min(gains) == 0 < max(gains):
        return Win(game.place, gains.index(max(gains)), max(gains))
    return None


class _GameFollower:
    def __init__(self, rules: Rules, number: int, match: Match) -> None:
        self._game, self.number, self._match = Game(rules), number, match
        self._beaver: TranscriptEntry | None = None
        """One that the other player has yet to take."""

    def follow(self, transcript: GameTranscript, win: Win | None) -> Game:
        for entry in with_checkers(transcript.entries):
            try:
                self._play(entry)
            except RedoubleError as error:
                why = str(error).removesuffix(".")
                kept = " The decisions before that are kept." if self._game.actions else ""
                self._match.left.append(f"Game {self.number}, {entry.place}: {why}.{kept}")
                return self._game
        if win:
            self._end(win)
        return self._game

    def _play(self, entry: TranscriptEntry) -> None:
        state = self._game.state
        if entry.act == Act.UNREADABLE:
            raise InputError(entry.text)
        if state.outcome:
            raise InputError("the game goes on after its end")
        beaver, self._beaver = self._beaver, None
        if beaver and entry.act != Act.ROLL:
            if entry.act != Act.TAKE or entry.seat == beaver.seat:
                raise InputError("a beaver can only be taken here, not folded or doubled again")
        elif entry.act == Act.ROLL:
            self._roll(entry)
        elif state.doubler is None:
            self._double(entry)
        else:
            self._reply(entry)

    def _roll(self, entry: TranscriptEntry) -> None:
        state = self._game.state
        if state.doubler is not None:
            raise InputError("the double has no reply")
        if state.step == 0 and entry.dice[0] == entry.dice[1]:
            raise InputError("the opening roll is never a pair")
        if state.turn is not None:
            self._game.play(state.decision(False))
        if reached := entry.checkers:
            is_illegal = not is_legal(checkers_of(state.position, entry.seat), entry.dice, reached)
            self._game.play(
                checker_play(state.position, entry.seat, entry.dice, reached, is_illegal=is_illegal)
            )
            if is_illegal:
                self._remark(entry.place, "an illegal play stands, as it did at the table")

    def _double(self, entry: TranscriptEntry) -> None:
        state = self._game.state
        if entry.act != Act.DOUBLE:
            raise InputError("there is no double to reply to")
        if entry.seat not in state.standing.asking_order:
            raise InputError("the double is out of turn")
        if entry.seat == state.layer.last_doubler:
            raise InputError("the double is by the player who does not have the cube")
        self._check_stake(entry, 2)
        self._game.play(Decision(entry.seat, Choice.DOUBLE))

    def _reply(self, entry: TranscriptEntry) -> None:
        if entry.seat == self._game.state.doubler:
            raise InputError("the double has no reply")
        if entry.act == Act.DOUBLE:
            self._check_stake(entry, 4)
            self._game.play(Beaver(entry.seat))
            self._beaver = entry
        else:
            self._game.play(self._game.state.decision(entry.act == Act.TAKE))

    def _check_stake(self, double: TranscriptEntry, times: int) -> None:
        """Automatic doubles are not written down, and show only here."""
        if double.stake not in (None, due := times * self._game.state.stake):
            raise InputError(f"the cube goes to {double.stake}, and by the play it should be {due}")

    def _end(self, win: Win) -> None:
        assert win.seat is not None
        state = self._game.state
        if state.outcome is None:
            if win.points > 0:
                self._game.play(Resign(1 - win.seat, win.points))
            return
        won, needs = int(state.payoffs[win.seat]), state.rules.needs
        wins_match = needs is not None and min(won, win.points) >= needs[win.seat]
        if won != win.points and not wins_match:
            winner = state.outcome.winner
            says = f"the file gives {self._match.players[win.seat]} {win.points}"
            plays = f"the play gives {self._match.players[winner]} {state.payoffs[winner]}"
            self._remark(win.place, f"{says}, but {plays}")

    def _remark(self, place: str, text: str) -> None:
        self._match.remarks.append(f"Game {self.number}, {place}: {text}.")
