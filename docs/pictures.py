"""Draw every picture in docs/img again. Needs the `plot` extra: python docs/pictures.py"""

import asyncio
import os
import tempfile
from contextlib import asynccontextmanager, closing
from functools import cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.figure import Figure
from PIL import Image, ImageDraw, ImageFont

from redouble.agents.arena.plan import Plan
from redouble.agents.evaluation import evaluator_for
from redouble.agents.evaluation.exact import ExactEvaluator
from redouble.agents.table.challenge import LADDERS
from redouble.agents.table.presets import PRESETS
from redouble.agents.tour import scripted
from redouble.agents.tour.moments import Asked, Choosing, Chose
from redouble.game import Rules
from redouble.game.rules import CLASSIC, REPLY_RULES
from redouble.game.solver import solve
from redouble.tui.app import RedoubleApp
from redouble.tui.cli.figures import draw_regions, thresholds_figure
from redouble.tui.screens.arena.standings import ArenaScreen
from redouble.tui.screens.learn.lessons import LessonScreen
from redouble.tui.screens.play.challenge import table_screen
from redouble.tui.screens.play.table import TableScreen
from redouble.tui.screens.tour import TourScreen
from redouble.tui.store import Store
from redouble.tui.store.tours import Run
from redouble.tui.tables.local import local_table

CHALLENGE_SEED = 7
FOLDER = Path(__file__).with_name("img")
WIDTH, HEIGHT = 12, 24
FONTS = {
    is_bold: ImageFont.truetype(font_manager.findfont(f"DejaVu Sans Mono:weight={weight}"), 20)
    for is_bold, weight in ((False, "normal"), (True, "bold"))
}
SHADES = {"█": 255, "▒": 128, "░": 64}
# The part of its cell that each block fills, in eighths: left, top, right, bottom.
BLOCKS = {"▌": (0, 0, 4, 8), "▐": (4, 0, 8, 8), "▀": (0, 0, 8, 4)} | {
    block: (0, 7 - index, 8, 8) for index, block in enumerate("▁▂▃▄▅▆▇")
}
BRAILLE = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
# A preset, a seed, and the step from which to take its picture.
BOARDS = [("race", 10, 6), ("hexagon", 7, 6), ("tree", 2, 1), ("bearoff", 3, 1)]
TOUR_SEED = 10
# The README's two games: a preset, a rival and a seed.
GAMES = [("backgammon", "Bull", 8), ("real-match", "Bull", 12)]
FRAME, READING = 0.1, 2.4
"""Seconds."""


@cache
def cell(glyph, style):
    """Fonts leave gaps between blocks and have no braille, so those are drawn as shapes."""
    image = Image.new("RGB", (WIDTH, HEIGHT), tuple(style.bgcolor.get_truecolor()))
    pen = ImageDraw.Draw(image, "RGBA")
    colour = tuple(style.color.get_truecolor()) if style.color else (255, 255, 255)
    if glyph in SHADES:
        pen.rectangle((0, 0, WIDTH, HEIGHT), (*colour, SHADES[glyph]))
    elif glyph in BLOCKS:
        left, top, right, bottom = BLOCKS[glyph]
        x, y = WIDTH / 8, HEIGHT / 8
        pen.rectangle((left * x, top * y, right * x - 1, bottom * y - 1), colour)
    elif "\u2800" <= glyph <= "\u28ff":
        for bit, (column, row) in enumerate(BRAILLE):
            if ord(glyph) >> bit & 1:
                pen.circle((3 + 6 * column, 3 + 6 * row), 1.6, colour)
    else:
        pen.text((0, 0), glyph, colour, FONTS[bool(style.bold) and not "─" <= glyph <= "╿"])
    return image


def photograph(app):
    return develop(app.screen._compositor.render_strips())


def develop(strips):
    image = Image.new("RGB", (strips[0].cell_length * WIDTH, len(strips) * HEIGHT))
    for row, strip in enumerate(strips):
        cells = [(glyph, segment.style) for segment in strip for glyph in segment.text]
        for column, (glyph, style) in enumerate(cells):
            image.paste(cell(glyph, style), (column * WIDTH, row * HEIGHT))
    return image


@asynccontextmanager
async def showing(screen, size=(80, 24)):
    with closing(Store()) as store:
        store.settings.has_met = lambda topic: True
        async with RedoubleApp(store, lambda: screen(store)).run_test(size=size) as pilot:
            yield pilot


async def until(condition):
    while not condition():
        await asyncio.sleep(0.01)


async def at_table(preset, seed, step, keys="", size=(80, 24)):
    """The first time that the player is asked from this step on, having played well so far."""
    setup = PRESETS[preset].against("casual")._replace(seed=seed)
    title = PRESETS[preset].title
    async with showing(lambda store: TableScreen(local_table(setup, store), title), size) as pilot:
        screen = pilot.app.screen
        table, speed = screen.table, screen.table.pace.speed
        table.pace.speed = 100
        table.people[0].notches = 0 if preset == "classic" else 3
        await until(lambda: screen.allows("overlay"))
        while True:
            await until(lambda: table.prompt or table.state.outcome)
            assert not table.state.outcome, f"{preset} ended too soon: try another seed"
            if table.state.step >= step:
                break
            table.answer(solve(table.rules).says_yes(table.state))
        table.pace.speed = speed
        table.changed()
        await pilot.press(*keys)
        await pilot.pause(0.3)
        return photograph(pilot.app)


async def tour():
    """The first table of a run that is played well, up to the offers that follow it."""
    answers, frames = scripted.play(scripted.BEST, TOUR_SEED).answers, []
    async with showing(lambda _: TourScreen(Run.begin(TOUR_SEED))) as pilot:
        screen = pilot.app.screen
        await until(lambda: screen.is_waiting)
        await pilot.press("enter")
        while not isinstance(screen.shown, Chose):
            await pilot.pause(FRAME)
            is_reading = screen.is_waiting
            if is_reading:
                await pilot.pause(0.2)
            strips = pilot.app.screen._compositor.render_strips()
            frames.append((strips, READING if is_reading else FRAME))
            if is_reading:
                await pilot.press(key_for(screen.shown, answers[len(screen.tour.answers)]))
    animate("tour", frames)


async def one_game(preset, rival, seed):
    """Its frames, as it is played well, with a hint before each double."""
    setup, frames = PRESETS[preset].against(rival)._replace(seed=seed), []
    async with showing(lambda store: table_screen(local_table(setup, store))) as pilot:
        table, evaluator = pilot.app.screen.table, evaluator_for(setup.rules)

        async def hold(seconds):
            await pilot.pause(min(seconds, 0.5))
            frames.append((pilot.app.screen._compositor.render_strips(), seconds))

        await pilot.pause(0.5)
        await pilot.press("enter")  # Past the rival's introduction.
        while not table.state.outcome:
            if table.prompt:
                is_yes, is_reply = (
                    evaluator.verdict(table.state).best,
                    table.state.doubler is not None,
                )
                await hold(READING / 2)
                if is_yes and not is_reply:
                    await pilot.press("h")
                    await hold(2 * READING)
                await pilot.press(("ft" if is_reply else ("space", "d"))[is_yes])
            else:
                await hold(FRAME)
        await hold(READING)
    return frames


def animate(name, frames):
    images = [develop(strips) for strips, _ in frames]
    # With one palette, each frame is saved as its difference from the last.
    palette = sheet(*images[::4]).quantize(255)
    first, *rest = (image.quantize(palette=palette, dither=Image.Dither.NONE) for image in images)
    milliseconds = [1000 * seconds for _, seconds in frames]
    first.save(FOLDER / f"{name}.gif", append_images=rest, duration=milliseconds, loop=0)


def key_for(moment, yes):
    if isinstance(moment, Choosing):
        return "21"[yes]
    if not isinstance(moment, Asked):
        return "enter"
    return ("space", "d")[yes] if moment.state.doubler is None else "ft"[yes]


async def lesson():
    async with showing(lambda _: LessonScreen(1)) as pilot:
        await until(lambda: pilot.app.screen.script)
        await pilot.press("1")
        await pilot.app.workers.wait_for_complete()
        await pilot.pause(0.3)
        return photograph(pilot.app)


async def arena():
    plan = Plan.of(["theory", "casual", "bold"], Rules(doubles=6), 4000, 1)
    async with showing(lambda _: ArenaScreen(plan)) as pilot:
        await pilot.app.workers.wait_for_complete()
        await pilot.pause(0.3)
        return photograph(pilot.app)


def sheet(*images):
    """Two to a row."""
    (width, height), gap, columns = images[0].size, 12, min(2, len(images))
    rows = -(-len(images) // columns)
    size = columns * (width + gap) - gap, rows * (height + gap) - gap
    whole = Image.new("RGB", size, "grey")
    for index, image in enumerate(images):
        whole.paste(image, (index % 2 * (width + gap), index // 2 * (height + gap)))
    return whole


def save(name, *images):
    sheet(*images).save(FOLDER / f"{name}.png", optimize=True)


async def challenge():
    """A question against Bull, and the end of a match in which every answer is yes."""
    setup = LADDERS["line"].challenges[0].setup(CHALLENGE_SEED)
    async with showing(lambda store: table_screen(local_table(setup, store))) as pilot:
        await pilot.pause()
        screen, pictures = pilot.app.screen, []
        while pilot.app.screen is screen:
            state = screen.asked()
            if state and screen.table.earlier and not pictures:
                await pilot.pause(0.3)
                pictures.append(photograph(pilot.app))
            await pilot.press("enter" if not state else "d" if state.doubler is None else "t")
            await pilot.pause(0.8)  # Any sooner, and it would be taken for a key held down.
        await pilot.pause(2)
        return *pictures, photograph(pilot.app)


async def screens():
    animate("play", [frame for game in GAMES for frame in await one_game(*game)])
    save("challenge", *await challenge())
    await tour()
    save("table", await at_table("classic", 12, 30, "h"), await at_table("each", 11, 8))
    save("boards", *[await at_table(*each) for each in BOARDS])
    save("lesson", await lesson())
    save("arena", await arena())


def figures():
    thresholds_figure(CLASSIC, 8).savefig(FOLDER / "thresholds.png", dpi=80)
    figure = Figure(figsize=(13, 9.6), layout="constrained")
    figure.get_layout_engine().set(h_pad=0.15)
    for reply, row in zip(REPLY_RULES, figure.subplots(3, 4), strict=True):
        for doubles, axes in zip((1, 2, 3, 8), row, strict=True):
            rules = Rules(board="triangle", size=36, doubles=doubles, reply=reply)
            draw_regions(axes, ExactEvaluator(solution := solve(rules)), 0, scale=0.8)
            note = "" if solution.is_perfect else " (no equilibrium)"
            axes.set_title(f"{reply}, k = {doubles}{note}", pad=14)
    marks = {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(marks.values(), marks, loc="outside lower center", ncols=5, markerscale=2)
    figure.savefig(FOLDER / "regions.png", dpi=100)


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(REDOUBLE_HOME=home, COLORTERM="truecolor", LC_ALL="C.UTF-8")
        asyncio.run(screens())
    figures()
