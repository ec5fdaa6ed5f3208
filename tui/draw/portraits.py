"""The tour's rivals, in five rows each. @ is an eye, which follows the mood."""

from enum import StrEnum

from .canvas import BOLD, Canvas, Ink

WIDTH, HEIGHT = 11, 5


class Mood(StrEnum):
    CALM = "o"
    GLAD = "^"
    HURT = "x"


_SHEET = {
    ("Mouse", "Bull", "Rooster", "Tortoise"): """
 ╭─╮   ╭─╮ |╰╮       ╭╯|   ▲▲▲     |    ╭─┬─┬╮
 ╰─╭───╮─╯ | ╰─┬───┬─╯ |  ╭┴─┴╮  ╱╱|╭──╮├─┼─┼┤
   │@ @│   |   │@ @│   | ◀┤@  ╰──╮╱|│@ ╰┴─┴─┴┴╮
  ═╰╮▼╭╯═  |  ╭┴───┴╮  |  ▼╮ ╰─╯ │ |╰──┬┬───┬┬╯
    ╰─╯    |  ╰─●─●─╯  |   ╰─┬─┬─╯ |   ╰╯   ╰╯
""",
    ("Clockwork", "Cat", "Crab", "Owl"): """
   ╭─┴─╮   |  ╱╲___╱╲  |╭ ╮     ╭ ╮| ╲_______╱
 ┌─┴───┴─┐╭|  │ @ @ │  |╰┬╯ @ @ ╰┬╯| │(@) (@)│
 │ @   @ ├┤| ═╡  ▼  ╞═ | ╰╮╭┴─┴╮╭╯ | │   ▼   │
 │ ├┼┼┼┤ │╰|  ╰╮╰┴╯╭╯  |  ╰┤╰─╯├╯  | ╰╮ v v ╭╯
 └─┬───┬─┘ |   ╰───╯   | ╱╱╰───╯╲╲ | ━━┻━━━┻━━
""",
    ("Frogs", "Shark", "Perfect"): """
 @ @       |     ▲     |┏━━━━━━━━━┓
╭┴─┴╮  @ @ |  ╭──┴──╮  |┃  @   @  ┃
│╰─╯│ ╭┴─┴╮|◀─┤ @ @ ├─▶|┃  ─────  ┃
╰┬─┬╯ │╰─╯│|  │▼▼▼▼▼│  |┗━━━┳━┳━━━┛
~~~~~~╰┬─┬╯|~~╰▲▲▲▲▲╯~~|  ━━┻━┻━━
""",
}
_COLOURS = {"Bull": "bad", "Crab": "bad", "Tortoise": "good", "Frogs": "good", "Rooster": "b"}
_COLOURS |= {"Clockwork": "accent", "Owl": "accent", "Cat": "c", "Shark": "a", "Perfect": "c"}
PORTRAITS = {
    name: [row.split("|")[index] for row in rows.strip("\n").split("\n")]
    for names, rows in _SHEET.items()
    for index, name in enumerate(names)
}


def draw_portrait(canvas: Canvas, left: int, top: int, name: str, mood: Mood) -> None:
    ink = Ink(_COLOURS.get(name, "dim"))
    for y, row in enumerate(PORTRAITS[name], start=top):
        for x, sign in enumerate(row, start=left):
            canvas.put(x, y, *((mood.value, BOLD) if sign == "@" else (sign, ink)))
