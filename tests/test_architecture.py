import ast
import graphlib
import importlib.util
import sys
from collections import defaultdict

import pytest

from support import ROOT, run

MAY_IMPORT = {"game": {"game"}, "agents": {"game", "agents"}, "tui": {"game", "agents", "tui"}}


def imports():
    """Every import of our own code, late ones too, as the parts of both modules' paths."""
    for path in (path for package in MAY_IMPORT for path in (ROOT / package).rglob("*.py")):
        source = path.relative_to(ROOT).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            for module in named_by(node, source):
                yield source, (*module, "__init__") if ROOT.joinpath(*module).is_dir() else module


def named_by(node, source):
    if isinstance(node, ast.Import):
        names = [alias.name.split(".") for alias in node.names]
    elif isinstance(node, ast.ImportFrom):
        package = ["redouble", *source[: -node.level]] if node.level else []
        module = [*package, *filter(None, (node.module or "").split("."))]
        names = [[*module, alias.name] for alias in node.names]
    else:
        return
    for top, *parts in names:
        path = ROOT.joinpath(*parts)
        if top == "redouble" and parts:
            is_module = path.is_dir() or path.with_suffix(".py").is_file()
            yield tuple(parts if is_module else parts[:-1])


@pytest.mark.parametrize(
    "line",
    [
        "from ...tui.app import RedoubleApp",
        "from ...tui import app",
        "from redouble.tui.app import RedoubleApp",
        "from redouble.tui import app",
        "import redouble.tui.app",
    ],
)
def test_every_form_of_import_is_seen(line):
    (node,) = ast.parse(line).body
    assert list(named_by(node, ("game", "boards", "race"))) == [("tui", "app")]


def test_imports_point_one_way():
    for source, target in imports():
        assert target[0] in MAY_IMPORT[source[0]], source


def test_no_folders_or_files_import_each_other_in_a_circle():
    """Within each folder, its files and subfolders can be put in order."""
    needs = defaultdict(set)
    for source, target in imports():
        shared = next((i for i, (a, b) in enumerate(zip(source, target)) if a != b), None)  # noqa: B905
        if shared is not None:
            needs["/".join(source[: shared + 1])].add("/".join(target[: shared + 1]))
    assert "agents/simulate" in needs["agents/coach"]
    graphlib.TopologicalSorter(needs).prepare()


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


def test_the_first_frame_does_without_the_solver_and_the_network():
    code = """
import redouble.tui.cli.commands, redouble.tui.cli.play, redouble.tui.app
from redouble.agents.table.setup import Setup
from redouble.tui.screens.play.table import TableScreen
from redouble.tui.tables.local import local_table, Store
TableScreen(local_table(Setup.parse(["you", "perfect"], {}), Store()))
"""
    assert not {"scipy", "numpy", "websockets"} & loaded_after(code)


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
        ("game.solver", "solve respond Solution"),
        ("agents", "Bot View"),
        ("agents.arena", "run_arena Report Standing"),
        ("agents.rl", "env observe as_bot"),
    ],
)
def test_the_public_api_is_listed(module, promised):
    found = importlib.import_module(f"redouble.{module}")
    assert set(promised.split()) <= set(found.__all__) <= set(vars(found))
