"""The examples in the README and the docs are run as they stand."""

import json
import re
import shlex
import shutil
import sys

import pytest

from redouble.agents import protocol
from redouble.agents.table.presets import PRESETS
from support import FIXTURES, ROOT, cli, run

pytestmark = pytest.mark.usefixtures("standing_worker")

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def pages_with(language):
    found = [page for page in PAGES if blocks(page, language)]
    assert found
    return pytest.mark.parametrize("page", found, ids=lambda page: page.name)


@pytest.fixture(autouse=True)
def saved_files(tmp_path, monkeypatch):
    """A Python block that starts with a file's name is that file."""
    monkeypatch.chdir(tmp_path)
    for block in (block for page in PAGES for block in blocks(page, "python")):
        if named := re.match(r"# (\w+\.py)\n", block):
            (tmp_path / named[1]).write_text(block, "utf-8")
    shutil.copy(FIXTURES / "matches" / "gnubg.mat", tmp_path / "match.mat")
    shutil.copy(tmp_path / "match.mat", tmp_path / "final.mat")
    (tmp_path / "games.txt").write_text(blocks(ROOT / "docs/records.md", "record")[0], "utf-8")


@pages_with("console")
def test_commands_print_what_the_page_shows(page):
    for example in re.split(r"^\$ redouble", "".join(blocks(page, "console")), flags=re.M)[1:]:
        command, *shown = example.splitlines()
        result = cli(*shlex.split(command))
        printed = " ".join((result.out + result.err).split())
        assert shown, command
        for line in shown:
            assert " ".join(line.split()) in printed, command


def test_commands_that_open_a_screen_get_as_far_as_asking_for_a_terminal():
    lines = [line for page in PAGES for block in blocks(page, "sh") for line in block.splitlines()]
    opens_a_screen = re.compile(
        r"redouble (challenge|tour|play|host|class|learn|drill|review"
        r"|daily(?!.*--json)|join(?!.*--bot))"
    )
    commands = list(filter(opens_a_screen.match, lines))
    assert commands
    for command in commands:
        assert "needs a terminal" in cli(*shlex.split(command, comments=True)[1:]).err, command


@pages_with("python")
def test_python_examples_run(page):
    result = run("-c", "\n".join(blocks(page, "python")), program=[sys.executable])
    assert result.status == 0, result.err


def test_the_record_imports():
    assert cli("import", "games.txt").out.startswith("Imported 1 game.\n")


def test_the_example_bot_answers_as_the_protocol_page_shows():
    (transcript,) = blocks(ROOT / "docs/bots.md", "jsonl")
    sent, replies = (re.findall(rf"^{mark} (.*)", transcript, re.M) for mark in "><")
    assert sent == [protocol.encode(json.loads(line)) for line in sent]
    result = run(ROOT / "examples/any_language.py", program=[sys.executable], input="\n".join(sent))
    assert list(map(json.loads, result.out.splitlines())) == list(map(json.loads, replies))


@every_page
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.is_file(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_the_readme_is_short_and_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert len(readme.splitlines()) < 150
    assert all(f"(docs/{page.name})" in readme for page in PAGES[1:])


def test_every_preset_is_named():
    page = (ROOT / "docs/playing.md").read_text("utf-8")
    assert [name for name in PRESETS if f"`{name}`" not in page] == []
