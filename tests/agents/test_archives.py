"""Zips that other people made."""

import io
import stat
import zipfile

import pytest

from redouble.agents.archives import ZipLimits, read_zip, unpack_zip
from redouble.game.errors import InputError

LIMITS = ZipLimits(files=8, file_megabytes=1, total_megabytes=3)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(file := io.BytesIO(), "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file


def test_each_file_is_unpacked_inside_the_folder_or_listed_with_its_reason(tmp_path):
    link = zipfile.ZipInfo("link")
    link.external_attr = stat.S_IFLNK << 16
    names = ["a\\Zoé.txt", "a/Zoé.txt", "../up", "/root", "C:/drive", "__MACOSX/a/._b", link]
    file = zipped(dict.fromkeys(names, "x") | {"large": bytes(2**20 + 1)})
    left = unpack_zip(file, tmp_path / "in", LIMITS)
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [tmp_path / "in/a/Zoé.txt"]
    assert {str(member.path): member.problem for member in left} == {
        **dict.fromkeys(["../up", "/root", "C:/drive"], "its name points outside the zip"),
        "a/Zoé.txt": "another file has the same name",
        "large": "it is larger than 1 MB",
        "link": "it is a link",
    }


@pytest.mark.parametrize(
    ("file", "message"),
    [
        (zipped(dict.fromkeys("123456789", "")), "up to 8 files, not 9"),
        (zipped(dict.fromkeys("1234", bytes(2**20))), "unpack to 3 MB at most"),
        (zipped({"a": bytes(3 * 2**20)}, zipfile.ZIP_STORED), "can be up to 3 MB"),
        (io.BytesIO(zipped({"a": "x"}).getvalue()[:-30]), "damaged"),
    ],
)
def test_a_zip_past_its_limits_is_refused_before_its_first_file(file, message):
    with pytest.raises(InputError, match=message):
        next(read_zip(file, LIMITS))


def test_a_file_that_is_larger_than_it_claims_is_not_unpacked_and_the_others_are():
    data = zipped({"a": bytes(2**22), "b": "fine"}).getvalue()
    claim = data.replace((2**22).to_bytes(4, "little"), (9).to_bytes(4, "little"))
    first, second = read_zip(io.BytesIO(claim), LIMITS)
    assert (first.data, first.problem, second.data) == (b"", "it is damaged", b"fine")
