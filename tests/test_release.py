"""What releases 0.1 and 0.2 promised, against what they printed.

test_net_versions.py has their network, and test_migration.py their histories.
"""

import csv
import importlib
import io
import json
import re
import runpy
import shlex
import sys

import pytest

from redouble.agents.table.presets import PRESETS
from support import RELEASE_1, RELEASE_2, RELEASES, cli, keeps, run

pytestmark = pytest.mark.usefixtures("standing_worker")


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


PRINTED = {
    command: (release, document)
    for release in RELEASES
    for command, document in read(release / "json.json").items()
}
SENTENCES = {"warnings", "notes"}
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def promised(document, release):
    """Sentences for people may be reworded, so only their keys count."""
    document = document | dict.fromkeys(SENTENCES & document.keys())
    if release == RELEASE_2 or "standings" not in document:
        return document
    # The order of the rows, and the verdict on it, came to take exact results into account.
    rows = {row["bot"]: dict(row) for row in document["standings"]}
    for row in rows.values():
        for key in ("against", "exact_against"):
            row[key] = row[key] and dict(zip(rows, row[key], strict=True))
        row["lead_significant"] = "lead_significant" in row
    return document | {"standings": rows}


@pytest.mark.parametrize("command", PRINTED)
def test_json_keys_and_seeded_results(command):
    release, then = PRINTED[command]
    keeps(promised(cli(*command.split(), "--json").json, release), promised(then, release))


def test_the_columns_of_the_csv():
    def cells(text):
        rows = csv.reader(io.StringIO(text))
        return [[float(c) if re.fullmatch(r"-?[\d.]+", c) else c for c in row] for row in rows]

    then = cells((RELEASE_2 / "standings.csv").read_text())
    now = cells(cli("arena", "bold", "timid", "--games", 10, "--seed", 1, "--csv", "-").out)
    keeps([row[: len(then[0])] for row in now], then)


@each_release
def test_flags(release):
    for command, flags in read(release / "names.json")["flags"].items():
        listed = re.findall(r"^  (--[a-z-]+)", cli(command, "--help").out, re.M)
        assert set(flags.split()) <= set(listed), command


@each_release
def test_names_of_bots_presets_and_the_api(release):
    then = read(release / "names.json")
    bots = {bot["name"]: bot for bot in cli("bots", "--json").json["bots"]}
    for bot in then["bots"]["bots"]:
        keeps(bots[bot["name"]], bot | {"about": bots[bot["name"]]["about"]})
    assert set(then["presets"].split()) <= set(PRESETS)
    for module, names in then["api"].items():
        assert set(names.split()) <= set(importlib.import_module(f"redouble.{module}").__all__)


def test_the_api_example_of_0_1():
    result = run(RELEASE_1 / "api_example.py", program=[sys.executable])
    assert result.out == "13 (0, 0, 12) 2 -2 -2 4\n", result.err


def test_the_api_example_of_0_2(capsys):
    runpy.run_path(RELEASE_2 / "api_example.py", run_name="__main__")
    keeps(json.loads(capsys.readouterr().out), read(RELEASE_2 / "api_example.json"))


@pytest.mark.parametrize(
    ("release", "flags"),
    [(RELEASE_1, "--games 4 --size 6"), (RELEASE_2, "--games 2 --size 4 --match 3 --gammons 28%")],
    ids=["games", "matches"],
)
def test_a_bot_of_protocol_1_hears_the_same(tmp_path, release, flags):
    heard = tmp_path / "heard.jsonl"
    bot = "exec:" + shlex.join([sys.executable, str(RELEASE_1 / "listener.py"), str(heard)])
    assert cli("arena", bot, "bold", "--seed", 4, *flags.split()).status == 0
    now, then = (
        list(map(json.loads, path.read_text().splitlines()))
        for path in (heard, release / "bot-heard.jsonl")
    )
    keeps(now[: len(then)], then)
