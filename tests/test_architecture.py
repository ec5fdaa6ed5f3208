import ast
import importlib
import sys

import pytest

from support import ROOT, run

MAY_IMPORT = {"game": {"game"}, "agents": {"game", "agents"}, "tui": {"game", "agents", "tui"}}


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_point_one_way(package):
    for path in (ROOT / package).rglob("*.py"):
        folder = path.relative_to(ROOT).parts[:-1]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                target = [*folder[: len(folder) + 1 - node.level], *(node.module or "").split(".")]
                assert target[0] in MAY_IMPORT[package], path


def loaded_after(code):
    result = run(
        "-c", f"import sys\n{code}\nprint(*sys.modules, file=sys.stderr)", program=[sys.executable]
    )
    assert result.status == 0, result.err
    return set(result.err.split())


def test_commands_with_no_screen_never_load_textual():
    commands = [
        "bots",
        "thresholds",
        "odds",
        "solve",
        "arena theory --games 2",
        "stats",
        "host --headless never never --games 1 --port 0 --size 2",
    ]
    code = f"""
from redouble.tui.cli import main
for command in {commands}:
    try:
        main(command.split())
    except SystemExit as stop:
        assert not stop.code
"""
    assert "textual" not in loaded_after(code)


def test_the_first_frame_needs_neither_scipy_nor_numpy():
    code = """
import redouble.tui.cli.commands, redouble.tui.app, redouble.tui.screens.home
from redouble.agents.table.setup import Setup
from redouble.tui.seating import local_table, Store
local_table(Setup.parse(["you", "perfect"], {}), Store())
"""
    assert not {"scipy", "numpy"} & loaded_after(code)


def test_nothing_imports_a_module_that_only_unix_has():
    for path in (path for package in MAY_IMPORT for path in (ROOT / package).rglob("*.py")):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        names = {
            alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names
        }
        assert not names & {"fcntl", "termios", "pty", "tty", "resource", "pwd", "grp"}, path


@pytest.mark.parametrize(
    ("module", "promised"),
    [
        (
            "game",
            "Rules Cube State new_game advance roll SeededDice Decision Choice Roll "
            "Ended IllegalAction",
        ),
        ("game.solver", "solve Solution"),
        ("agents", "Bot View"),
        ("agents.arena", "run_arena Report Standing"),
        ("agents.rl", "env"),
    ],
)
def test_the_public_api_is_listed(module, promised):
    found = importlib.import_module(f"redouble.{module}")
    assert set(promised.split()) <= set(found.__all__) <= set(vars(found))
