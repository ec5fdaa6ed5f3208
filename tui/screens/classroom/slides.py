"""What the projector shows at each step."""

from collections.abc import Callable, Sequence
from functools import partial
from statistics import fmean
from typing import NamedTuple

from textual.content import Content

from ....agents.classroom.league import PAPER, RULES, League
from ....agents.classroom.lesson import Phase
from ....agents.classroom.live import Experiment
from ....agents.evaluation import Verdict
from ....game.state import new_game
from ...draw import draw_board
from ...draw.canvas import Canvas
from ...draw.class_charts import draw_bots, draw_guesses, draw_votes
from ...draw.scene import Scene, Step
from ...tables.classroom import HostedClass
from ...text import classroom as words
from ...text import explain, sentences
from ...text.invitation import reach
from ...text.numbers import amount, count, equity, percent
from ...text.questions import question_parts
from ...web.table_view import recent_scene
from ...widgets.text import Text, styled

_BAR, _LEADERS, _NAMES_SHOWN = 14, 10, 40
_LONGEST_LARGE_NAME = 12


class Slide(NamedTuple):
    headline: str
    """In large type."""
    words: Sequence[Text]
    figure: Callable[[Canvas], None] | None = None
    role: str = "accent"
    is_broad: bool = False
    """The figure needs more of the width."""


def _spaced(*paragraphs: Text) -> list[Text]:
    return [part for paragraph in paragraphs if paragraph for part in ("", paragraph)]


def _large_name(name: str, otherwise: str) -> str:
    """For a headline, whose fonts have only ASCII."""
    return name.upper() if name.isascii() and len(name) <= _LONGEST_LARGE_NAME else otherwise


class Slides:
    def __init__(self, hosted: HostedClass) -> None:
        self._hosted, self._live, self._room = hosted, hosted.live, hosted.room

    def lobby(self) -> Slide:
        server, names = self._hosted.server, [each.name for each in self._room.students.values()]
        link = server.invitation.link
        latest = names[: -_NAMES_SHOWN - 1 : -1]
        said = [
            "Scan the code with your phone, or open",
            styled(link, "accent", bold=True),
            *_spaced(styled(reach(server), "accent" if server.is_private else "text")),
            *_spaced(styled(f"{count(len(names), 'student')} so far", "good", bold=True)),
            " · ".join(latest) + " …" * (len(names) > len(latest)),
        ]
        return Slide(link.partition("//")[2], ["", *said])

    def present(self) -> Slide:
        activity, phase = self._room.step
        if problem := self._live.problems.get(activity):
            return Slide("SKIP THIS ONE", _spaced(problem), role="bad")
        if not self._live.is_ready:
            return Slide("ONE MOMENT", _spaced("This step is being worked out."), role="dim")
        return {
            Phase.GUESS: self._guess,
            Phase.EXPERIMENT: self._experiment,
            Phase.VOTE: self._vote,
            Phase.SPLIT: self._split,
            Phase.REASON: self._reason,
            Phase.THRESHOLDS: self._thresholds,
            Phase.STANDINGS: self._standings,
            Phase.FINAL: self._final,
            Phase.PAPER: self._paper,
            Phase.END: self._end,
        }[phase]()

    @property
    def _verdict(self) -> Verdict:
        return self._live.questions[self._room.step.activity].verdict

    @property
    def _league(self) -> League:
        league = self._live.league(self._room.step.activity)
        assert league
        return league

    def _guess(self) -> Slide:
        state = self._verdict.state
        figure = partial(draw_board, scene=Scene.still(state)._replace(has_figures=False))
        return Slide("HOW OFTEN?", _spaced(*words.guess_question(state)), figure, is_broad=True)

    def _experiment(self) -> Slide:
        state, tally = self._verdict.state, self._room.tally(self._room.step.activity)
        experiment = self._live.experiment or Experiment(state)
        share = experiment.wins / experiment.walks if experiment.walks else None
        path = [Step.at(state.board, position) for position in experiment.path[-12:]]
        scene = Scene.still(state)
        if not experiment.is_done:
            scene = scene._replace(path=path, has_figures=False, is_still=False)

        def figure(canvas: Canvas) -> None:
            height, canvas.height = canvas.height, canvas.height // 2
            draw_board(canvas, scene)
            top, canvas.height = canvas.height, height
            draw_guesses(canvas, tally, share, top)

        said = _spaced(
            f"You have won {experiment.wins:,} of {count(experiment.walks, 'walk')}.",
            f"The class guessed {fmean(tally.elements()):.0f}% on average." if tally else "",
            styled(words.guess_answer(state), "good", bold=True) if experiment.is_done else "",
        )
        headline = "WATCH" if share is None else f"WINS {100 * share:.1f}%"
        return Slide(headline, said, figure, is_broad=True)

    def _on_the_board(self, headline: str, said: Sequence[Text], scene: Scene) -> Slide:
        is_broad = scene.rules.kind.is_real
        return Slide(headline, said, partial(draw_board, scene=scene), is_broad=is_broad)

    def _vote(self) -> Slide:
        state, verdict = self._verdict.state, self._verdict
        scene = Scene.as_seen(state)
        title, lines, terms = question_parts(state, scene.names)
        said: list[Text] = [
            styled(title, "accent", bold=True),
            words.chance(state),
            *filter(None, [words.situation(state, self._room.activity.note)]),
            "",
            *(styled(f"{label}: ", "dim") + text for label, text in terms),
            *(styled(line, "dim") for line in lines),
        ]
        headline = f"{explain.chosen(verdict, True)} or {explain.chosen(verdict, False)}?"
        return self._on_the_board(headline.upper(), said, scene)

    def _bars(self, *, is_marked: bool) -> list[Text]:
        verdict, tally = self._verdict, self._room.tally(self._room.step.activity)
        rows: list[Text] = []
        for yes in (True, False):
            role, mark = "a", ""
            if is_marked:
                role, mark = ("bad", "✗") if verdict.loss(yes) else ("good", "✓")
            bar = ("█" * round(_BAR * tally[yes] / max(1, tally.total()))).ljust(_BAR, "░")
            label = f"{explain.chosen(verdict, yes):<7}"
            rows.append(Content(label) + styled(f"{bar} {tally[yes]}{mark}", role))
        return rows

    def _split(self) -> Slide:
        verdict, tally = self._verdict, self._room.tally(self._room.step.activity)
        headline = " : ".join(
            f"{tally[yes]} {explain.chosen(verdict, yes)}" for yes in (True, False)
        )
        said = ["", *self._bars(is_marked=False), *_spaced(words.ARGUE)]
        return self._on_the_board(headline.upper(), said, Scene.as_seen(verdict.state))

    def _reason(self) -> Slide:
        verdict = self._verdict
        is_either = not verdict.loss(True) and not verdict.loss(False)
        headline = "Either" if is_either else explain.chosen(verdict, verdict.best)
        said = [*self._bars(is_marked=True), *_spaced(*words.reasons(verdict))]
        slide = self._on_the_board(f"{headline.upper()}!", said, Scene.still(verdict.state))
        return slide._replace(role="good")

    def _thresholds(self) -> Slide:
        earlier = self._live.league(self._room.step.activity - 1)
        if earlier and earlier.results:
            again = "The map shows the last round. Can you beat that class?"
            said = _spaced(again, "If you send nothing, your bot stays as it is.")
            return Slide("IMPROVE YOUR BOT", said, partial(draw_bots, results=earlier.results))
        figure = partial(draw_board, scene=Scene.still(new_game(RULES)))
        return Slide("BUILD A BOT", _spaced(*words.BOT_RULES), figure)

    def _standings(self) -> Slide:
        results, students = self._league.results, self._room.students
        if len(results) < 2:
            return Slide("TOO FEW BOTS", _spaced("A round takes two. The left arrow goes back."))
        rows: list[Text] = [styled(f"{'':<16}Double/take  Wins", "dim")]
        for key, (bot, points, place, *_) in list(results.items())[:_LEADERS]:
            name, pair = sentences.column(students[key].name, 16), f"{bot.offer}/{bot.take}"
            row = f"{place:>2} {name} {pair:>6} {equity(points):>6}"
            rows.append(styled(row, "good" if place == 1 else "text", bold=place == 1))
        rows += _spaced(styled("Points a game, worked out exactly, against everybody else.", "dim"))
        (key, best), (_, second), *_ = results.items()
        pair = f"{best.bot.offer}/{best.bot.take}"
        leader = pair if second.place == 1 else _large_name(students[key].name, pair)
        return Slide(f"{leader} LEADS", ["", *rows], partial(draw_bots, results=results), "good")

    def _final(self) -> Slide:
        if not (table := self._live.final):
            return Slide("NO FINAL", _spaced("It takes two bots."))
        names, results = [seat.name for seat in table.seats], self._league.results.values()
        said: list[Text] = []
        for name, role, result in zip(names, "ab", results, strict=False):
            said += [
                "",
                styled(f"{role.upper()} {name}", role, bold=True),
                styled(words.bot(result.bot), "dim"),
            ]
        told = (sentences.log_line(event, names, table.rules) for event in table.game.history)
        news = [styled(line[1], "ab"[line[0]]) for line in told if line]
        said += [*_spaced(f"Game {table.number}, for {amount(table.state.stake)}"), *news[-7:]]
        figure = partial(draw_board, scene=recent_scene(table, names, me=0))
        right, left = map(amount, table.scores)
        a, b = map(_large_name, names, "AB")
        return Slide(f"{b} {left}   {a} {right}", said, figure)

    def _paper(self) -> Slide:
        figure = partial(draw_bots, results=self._league.results, shows_paper=True)
        said = _spaced(*words.paper(self._league))
        return Slide(f"{PAPER.offer}% AND {PAPER.take}%", said, figure)

    def _end(self) -> Slide:
        by_student = list(map(self._live.marks, self._room.students.values()))
        votes = self._room.of_kind("vote")
        by_vote = [[each[vote] for each in by_student if vote in each] for vote in votes]
        marks = [mark for vote in by_vote for mark in vote]
        said = _spaced(
            f"The class got {percent(fmean(marks))} of its votes right." if marks else "",
            f"The answers are in {self._hosted.out}" if by_student else "",
            "To play on by yourself, install Redouble and run: redouble tour",
        )
        return Slide("THANK YOU", said, partial(draw_votes, marks=by_vote))
