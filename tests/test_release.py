"""What release 0.1 promised, against what it printed. test_net_versions.py has its network."""

import importlib
import json
import re
import shlex
import sys

import pytest

from redouble.agents.table.presets import PRESETS
from support import RELEASE, cli, keeps, run

PRINTED = json.loads((RELEASE / "json.json").read_text())
NAMES = json.loads((RELEASE / "names.json").read_text())
# Sentences for people, and a verdict on an order that now takes exact results into account.
MAY_CHANGE = {"warnings", "lead_significant"}


def promised(document):
    if "standings" not in document:
        return document
    rows = {row["bot"]: row for row in document["standings"]}
    for row in rows.values():
        for key in ("against", "exact_against"):
            row[key] = row[key] and dict(zip(rows, row[key], strict=True))
        row.update(dict.fromkeys(MAY_CHANGE & row.keys()))
    return document | dict.fromkeys(MAY_CHANGE & document.keys()) | {"standings": rows}


@pytest.mark.parametrize("command", PRINTED)
def test_json_keys_and_seeded_results(command):
    keeps(promised(cli(*command.split(), "--json").json), promised(PRINTED[command]))


@pytest.mark.parametrize("command", NAMES["flags"])
def test_flags(command):
    listed = re.findall(r"^  (--[a-z-]+)", cli(command, "--help").out, re.M)
    assert set(NAMES["flags"][command].split()) <= set(listed)


def test_names_of_bots_presets_and_the_api():
    bots = {bot["name"]: bot for bot in cli("bots", "--json").json["bots"]}
    for bot in NAMES["bots"]["bots"]:
        keeps(bots[bot["name"]], bot | {"about": bots[bot["name"]]["about"]})
    assert set(NAMES["presets"].split()) <= set(PRESETS)
    for module, names in NAMES["api"].items():
        assert set(names.split()) <= set(importlib.import_module(f"redouble.{module}").__all__)


def test_the_api_example():
    result = run(RELEASE / "api_example.py", program=[sys.executable])
    assert result.out == "13 (0, 0, 12) 2 -2 -2 4\n", result.err


def test_a_bot_of_protocol_1_hears_the_same(tmp_path):
    heard = tmp_path / "heard.jsonl"
    bot = "exec:" + shlex.join([sys.executable, str(RELEASE / "listener.py"), str(heard)])
    assert cli("arena", bot, "bold", "--games", 4, "--seed", 4, "--size", 6).status == 0
    now, then = (
        list(map(json.loads, path.read_text().splitlines()))
        for path in (heard, RELEASE / "bot-heard.jsonl")
    )
    keeps(now[: len(then)], then)
