from redouble.tui.screens.home import directory
from redouble.tui.widgets.fields import FieldRow
from support import rules, until
from support.screens import reads, running, sees, text_of


async def fill(pilot, key, *keys):
    (row,) = (row for row in pilot.app.screen.query(FieldRow) if row.field.key == key)
    await until(lambda: row.display)
    row.control.focus()
    await pilot.pause()
    await pilot.press(*keys)


async def test_a_match_is_set_up_field_by_field():
    async with running(lambda _: directory.SCREENS["custom"]()) as pilot:
        await sees(pilot, "Gammons", "Match to")
        assert "Score" not in text_of(pilot.app)
        await fill(pilot, "gammons", *"28%")
        await fill(pilot, "match", "5")
        await fill(pilot, "score", *"5-2")
        await reads(pilot, "at most 4")
        assert "Crawford" not in text_of(pilot.app)
        await pilot.press("home", "delete", "4")
        await fill(pilot, "post_crawford", "right")
        await pilot.press("enter")
        await until(lambda: hasattr(pilot.app.screen, "table"))
        expected = rules(gammons="28%", match=5, score="4,2", post_crawford="on")
        assert pilot.app.screen.table.rules == expected


async def test_a_board_with_no_matches_forgets_them_and_warns_of_growth():
    async with running(lambda _: directory.SCREENS["custom"]()) as pilot:
        await fill(pilot, "match", "5")
        await fill(pilot, "board", "right")
        await fill(pilot, "jumps", *"1:3,3:1")
        await reads(pilot, "Equities grow with every double", "Limit the doubles to 4.")
        assert "Match to" not in text_of(pilot.app)
        await fill(pilot, "doubles", "ctrl+u", "4")
        await until(lambda: "Take care" not in text_of(pilot.app))


async def test_slow_rules_are_warned_of_in_the_form():
    async with running(lambda _: directory.SCREENS["arena"]()) as pilot:
        await fill(pilot, "size", *"2000")
        await fill(pilot, "jumps", *"backgammon")
        await fill(pilot, "match", *"24")
        await reads(pilot, "may take about", "A shorter match")


async def test_real_backgammon_has_the_jacoby_rule_in_place_of_the_cube_fields():
    async with running(lambda _: directory.SCREENS["custom"]()) as pilot:
        await fill(pilot, "cube", "backspace", "3")
        await fill(pilot, "board", "left")
        await fill(pilot, "jacoby", "right")
        await reads(pilot, "Gammons count only once the cube has been turned")
        assert "Doubles" not in text_of(pilot.app)
