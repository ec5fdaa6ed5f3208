"""Records going out of one history, and into another."""

import re
import resource
import time
from dataclasses import replace
from email.message import EmailMessage

import pytest

from redouble.game.game import Game
from redouble.game.record import for_export, write_record
from support import FIXTURES, cli, random_game, random_match, record_of, rules, run, undated
from support.screens import Terminal

PLAIN = """redouble record 1
rules: board=line size=6 doubles=unlimited cube=1,3 reply=any
person A: Émile
bot B: novice
game: 0
step 4,2
A doubles
B folds
result: 1 -1
"""


@pytest.fixture
def imported(tmp_path):
    def add(*contents):
        for index, content in enumerate(contents):
            text = "\n".join(map(write_record, content)) if isinstance(content, list) else content
            (tmp_path / f"{index}.txt").write_bytes(
                text.encode() if isinstance(text, str) else text
            )
        return cli("import", *(tmp_path / f"{index}.txt" for index in range(len(contents))))

    return add


def exported(name="You"):
    return undated(cli("export", "--name", name).out)


def written(records):
    return "\n".join(map(write_record, records))


def test_one_game_in_two_files_is_one_and_it_says_whose_history_got_it(imported):
    assert imported(PLAIN, PLAIN + PLAIN).out.splitlines() == [
        "Imported 1 game.",
        "2 had been saved already.",
        "The history of Émile got 1 game.",
        "To see them: redouble review --name 'Émile'",
    ]
    assert exported("émile") == PLAIN


def each_line(before, after=""):
    return "".join(f"{before}{line}{after}\n" for line in PLAIN.splitlines())


def saved_mail(encoding):
    mail = EmailMessage()
    mail["Subject"] = "Re: redouble record 1"
    mail.set_content(f"Look!\n\n{PLAIN}\n-- \nÉmile", cte=encoding)
    mail.add_alternative(f"<pre>{PLAIN}</pre>", subtype="html")
    return mail.as_bytes()


SENT = {
    "quoted": each_line("> "),
    "quoted twice": f"On Monday Bo wrote:\n{each_line('> > ')}\nThe result: I was pleased.",
    "fenced": f"```text\n{PLAIN}```".replace("1,3", "1, 3").replace("-1", "−1"),
    "inline": f"so here it is ```{PLAIN.strip()}``` what do you think?",
    "chat log": each_line("[12:01] Émile: "),
    "wrapped": PLAIN.replace(" cube", "\ncube").replace("\n", "\r\n\r\n"),
    "html": each_line("&gt; ", "<br>"),
    "hard spaces": PLAIN.replace(" ", "\u00a0"),
    "capitals": PLAIN.replace("redouble", "Redouble").replace("step", "Step"),
    "flags": PLAIN.replace("board=line size=6 doubles=unlimited cube=1,3", "--size 6 --cube 1, 3"),
    "numbers": PLAIN.replace("4,2", "(4, 2)").replace("1 -1", "+1.0, – 1"),
    "base64": saved_mail("base64"),
    "quoted-printable": saved_mail("quoted-printable"),
    "utf-16": PLAIN.encode("utf-16"),
    "old code page outside": "Voilà\n".encode("cp1252") + PLAIN.encode(),
}


@pytest.mark.parametrize("way", SENT)
def test_a_record_from_mail_or_chat_is_the_same_game(imported, way):
    result = imported(SENT[way])
    assert result.status == 0, result.err
    assert exported("Émile") == PLAIN


@pytest.mark.parametrize(
    ("damaged", "message"),
    [
        (each_line("> ").replace("step 4,2", "step 5,1"), "Line 6: The token cannot"),
        (each_line("> ").replace("> A doubles", "Why?\n> A doubles"), "Line 7: Expected a step"),
        (PLAIN + PLAIN.replace("redouble record", "redouble recrod"), "Line 11: .*no 'redouble"),
        (PLAIN.replace("result: 1 -1\n", "") + PLAIN, "Line 9: a new record"),
        (PLAIN.encode("cp1252"), "Line 3: this is not UTF-8"),
        (b"\0" * 3 * 10**6, "Line 1: .*too long"),
        ("Hello", "no record here"),
    ],
    ids=range(7),
)
def test_a_damaged_record_names_its_line_and_imports_nothing(imported, damaged, message):
    result = imported(PLAIN.replace("novice", "bold"), damaged)
    assert result.status == 2 and re.search(message, result.err), result.err
    assert exported("Émile") == ""


def test_a_record_can_come_on_standard_input():
    assert "Imported 1 game" in run("import", "-", input=PLAIN).out


def test_a_date_survives_export_and_import(imported):
    long_ago = for_export(PLAIN, time.time() - 10**8)
    imported(PLAIN.replace("novice", "bold"), long_ago)
    assert cli("export", "--name", "Émile").out.startswith(long_ago)


@pytest.mark.parametrize("order", [1, -1])
def test_a_backup_from_the_middle_of_a_game_and_one_from_after_it_are_one_game(imported, order):
    game = random_game(rules(), 3, eagerness=0.02)
    states = [record_of(Game(game.rules, game.actions[:n]), 3) for n in (3, 4, 5, 9, None)]
    for record in states[::order]:
        imported([record])
    assert exported() == write_record(states[-1])


def test_games_that_began_alike_are_kept_apart(imported):
    games = [record_of(random_game(rules(), seed, 0.05)) for seed in range(5)]
    imported(games)
    assert exported() == written(games)


def test_a_record_that_uses_nothing_new_is_as_the_release_wrote_it(imported):
    """The release passes over comments, and the rest must be its own text."""
    release = (FIXTURES / "records-v1.txt").read_text(encoding="utf-8")
    imported(release)
    lines = cli("export", "--name", "Ada").out.splitlines()
    assert {line for line in lines if not line.startswith("#")} <= set(release.splitlines())


def test_version_2_opens_whole(imported):
    text = (FIXTURES / "records-v2.txt").read_text(encoding="utf-8")
    imported(text)
    assert cli("export", "--name", "Ada").out == text


MATCH = random_match(rules(size=6, match=7, gammons="28%"), seed=1)


@pytest.mark.parametrize(
    "pieces",
    [[slice(None)], [slice(2), slice(None)], [slice(1, 2), slice(3, None), slice(None), slice(2)]],
    ids=["whole", "overlapping", "scattered"],
)
def test_a_match_is_imported_whole_from_any_pieces(imported, pieces):
    assert len(MATCH) > 3
    for piece in pieces:
        imported(MATCH[piece])
    assert undated(cli("export", "--last").out) == exported() == written(MATCH)


def test_a_match_with_a_game_missing_is_refused(imported):
    result = imported([MATCH[0], *MATCH[2:]])
    assert result.status == 2 and "does not follow" in result.err


def test_matches_that_only_look_like_one_with_a_gap_can_be_exported_and_imported(imported, home):
    imported(MATCH[:1], MATCH[2:])
    backup = cli("export").out
    (home / "history.sqlite3").unlink()
    assert imported(backup).status == 0 and cli("export").out == backup


def test_games_that_only_bots_played_are_left_out_with_a_word(imported):
    record = record_of(random_game(rules(), 1))
    assert "only bots" in imported([replace(record, players=record.players[1:] * 2)]).out


def test_a_failed_export_leaves_the_older_backup(imported, tmp_path):
    imported([record_of(random_game(rules(), seed, 0)) for seed in range(4)])
    (backup := tmp_path / "backup.txt").write_text("older")
    cap = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))  # noqa: E731
    result = run("export", backup, "--force", preexec_fn=cap)
    assert result.status == 2 and "Cannot write" in result.err and backup.read_text() == "older"


def test_a_match_in_a_file_is_reviewed_whole(tmp_path):
    games = random_match(rules(size=4, match=5), 1)
    (tmp_path / "match.txt").write_text("".join(map(write_record, games)))
    with Terminal("review", tmp_path / "match.txt") as terminal:
        terminal.sees(f"(game {len(games)} of {len(games)})")
