"""Figures for `--plot`. Needs the `plot` extra."""

import textwrap
from fractions import Fraction

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, TwoSlopeNorm
from matplotlib.figure import Figure

from ...agents.arena import Report
from ...agents.arena.sweep import Sweep
from ...agents.evaluation import Advice
from ...agents.evaluation.exact import ExactEvaluator
from ...game import theory
from ...game.parse import printable
from ...game.rules import SEATS, Cube, Rules
from ...game.theory import paper_points
from ..draw.palette import LIGHT
from ..text import standings

_MARKS = {
    Advice.WAIT: (".", "#b8bcc6"),
    Advice.TAKE: ("^", LIGHT.good),
    Advice.FOLD: ("s", "#e0a010"),
    Advice.TOO_GOOD: ("*", LIGHT.bad),
    Advice.MIXED: ("o", "black"),
}


def _literal(text: str) -> str:
    """Matplotlib reads text between dollar signs as mathematics."""
    return printable(text).replace("$", r"\$")


def thresholds_figure(cube: Cube, doubles: int) -> Figure:
    """The paper's Figures 1 to 4."""
    figure = Figure(figsize=(12, 10), layout="constrained")
    (series, errors, plane), raising, reducing = figure.subplots(3, 3)
    counts, limit = range(1, doubles + 1), theory.offer_point(cube, None)
    series.set(title=f"Cube {cube}: {theory.region(cube)}", xlabel="doubles left, k", ylabel="d_k")
    errors.set(title="Distance from the limit", xlabel="doubles left, k")
    if limit is not None:
        points = [theory.offer_point(cube, k) or Fraction(0) for k in counts]
        series.plot(counts, list(map(float, points)), "o-", color=LIGHT.a)
        series.axhline(float(limit), color=LIGHT.b)
        if all(point != limit for point in points):
            errors.semilogy(
                counts, [float(abs(point - limit)) for point in points], "o-", color=LIGHT.a
            )
    _draw_plane(plane, cube)
    for k, high, low in zip((1, 2, None), raising, reducing, strict=True):
        _draw_contours(high, theory.Region.RAISING, k, (0, 10), (1, 10))
        _draw_contours(low, theory.Region.REDUCING, k, (-1, 0), (0, 1))
    return figure


def _cubes(xs: np.ndarray, ys: np.ndarray) -> list[list[Cube]]:
    return [[Cube(*(Fraction(round(v * 1000), 1000) for v in (x, y))) for x in xs] for y in ys]


def _draw_plane(axes: Axes, cube: Cube) -> None:
    xs, ys, kinds = np.linspace(-2, 3, 200), np.linspace(0.01, 3, 120), list(theory.Region)
    grid = np.array([[kinds.index(theory.region(each)) for each in row] for row in _cubes(xs, ys)])
    colours = ListedColormap(["#bfe3c6", "#d9c8f0", "#fde3a7", "#f6c3b8", "#e4e6ea"])
    axes.pcolormesh(xs, ys, grid, cmap=colours, rasterized=True)
    for kind, place in zip(
        kinds, [(1, 2.5), (-0.35, 0.8), (2.3, 1.4), (1.4, 0.5), (-1, 2)], strict=True
    ):
        axes.annotate(kind, place, ha="center")
    axes.plot(float(cube.x), float(cube.y), "k*", scalex=False, scaley=False)
    axes.set(title="When to offer", xlabel="x", ylabel="y", xlim=(-2, 3), ylim=(0, 3))


def _draw_contours(
    axes: Axes, kind: theory.Region, k: int | None, across: tuple[int, int], up: tuple[int, int]
) -> None:
    xs, ys = np.linspace(*across, 90), np.linspace(up[0] + 0.005, up[1] - 0.005, 90)
    grid = [
        [float(theory.offer_point(c, k) or 0) if theory.region(c) == kind else np.nan for c in row]
        for row in _cubes(xs, ys)
    ]
    low = 0.5 if kind == theory.Region.RAISING else 0
    filled = axes.contourf(
        xs, ys, grid, np.linspace(low, low + 0.5, 11), cmap="turbo", vmin=0, vmax=1
    )
    axes.set(title=f"{kind}: {f'd_{k}' if k else 'the limit'}", xlabel="x", ylabel="y")
    if k is None:
        axes.figure.colorbar(filled)


def solution_figure(exact: ExactEvaluator, seat: int) -> Figure:
    figure = Figure(figsize=(7, 6), layout="constrained")
    axes, solution = figure.subplots(), exact.solution
    draw_regions(axes, exact, seat)
    axes.set_title(
        f"{solution.rules}\nplayer {SEATS[seat]}; exploitability {solution.exploitability:.2g}"
    )
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="upper left")
    return figure


def draw_regions(axes: Axes, exact: ExactEvaluator, seat: int, scale: float = 1) -> None:
    """For three players, over the triangle of chances. Otherwise, equity against chance."""
    rules, solution = exact.rules, exact.solution
    found = exact.regions(solution.top, seat)
    chances, paper = np.array(rules.chain.chances, float), paper_points(rules)
    if rules.players == 3:
        corners = np.array([[0, 3**0.5], [-1, 0], [1, 0]])
        places = chances @ corners
        axes.fill(*corners.T, fill=False, color=LIGHT.dim, linewidth=0.5)
        for letter, (x, y) in zip(SEATS, corners, strict=False):
            axes.text(1.07 * x, y + 0.05 * (y > 0), letter, ha="center")
        if paper.double is not None and paper.take is not None:
            shares = np.array([[1, 0, 0], [0, 1, 0], [-1, 1, 1], [0, 0, 1]]) - [1, 0, 0]
            rhombus = np.roll([1, 0, 0] + paper.take * shares, seat, axis=1) @ corners
            axes.fill(*rhombus.T, fill=False, color=LIGHT.a, label="the paper", zorder=3)
        axes.set_aspect("equal")
        axes.set_axis_off()
    else:
        places = np.column_stack([chances[:, seat], solution.values()[:, seat]])
        if paper.double is not None:
            axes.axvline(paper.double, color=LIGHT.a, label="the paper")
        axes.set(xlabel="chance", ylabel="equity")
    size = scale * min(70, max(4, 14000 / len(chances)))
    for advice, (marker, colour) in _MARKS.items():
        if spots := [spot for spot, there in found.items() if there == advice]:
            x, y = places[spots].T
            axes.scatter(x, y, size, colour, marker=marker, label=advice, linewidths=0)


def standings_figure(report: Report, rules: Rules) -> Figure:
    rows = report.standings
    names = ["\n".join(map(_literal, textwrap.wrap(standings.student(row), 60))) for row in rows]
    lines = [line for name in names for line in name.splitlines()]
    height = 1.8 + 0.4 * len(rows) * max(1, max(name.count("\n") + 1 for name in names) / 2)
    figure = Figure(figsize=(6.5 + 0.1 * max(map(len, lines)), height), layout="constrained")
    axes = figure.subplots()
    for y, row in enumerate(rows):
        if row.ci95:
            axes.plot(row.ci95, (y + 0.25, y + 0.25), color=LIGHT.dim, linewidth=1)
        if row.score is not None:
            half = row.score_ci95[1] - row.score if row.score_ci95 else 0
            axes.errorbar(row.score, y, xerr=half, fmt="o", color=LIGHT.a, capsize=4)
    axes.axvline(0, color=LIGHT.dim, linewidth=0.5)
    axes.set_yticks(range(len(rows)), names)
    axes.invert_yaxis()
    axes.set_xlabel(f"Score: {standings.unit(rules)}\n95% intervals; grey is the plain mean's")
    figure.suptitle(f"{rules}; seed {report.seed}", wrap=True)
    return figure


def sweep_figure(sweep: Sweep) -> Figure:
    figure = Figure(figsize=(7, 5.5), layout="constrained")
    axes, payoffs = figure.subplots(), np.array(sweep.payoffs)
    norm = TwoSlopeNorm(0, min(payoffs.min(), -1e-3), max(payoffs.max(), 1e-3))
    figure.colorbar(
        axes.pcolormesh(sweep.takes, sweep.offers, payoffs, cmap="RdBu", norm=norm),
        label="points a game",
    )
    axes.plot(sweep.best[2], sweep.best[1], "*", color="gold", markersize=14)
    axes.set(
        title=f"Threshold bots against {_literal(sweep.opponent)}",
        xlabel="takes from",
        ylabel="offers from",
    )
    return figure
