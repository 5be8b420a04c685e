import io
import zipfile

import pytest

from tutor.exams.answers.submissions import AnswerTable, Submission, Unusable, collect
from tutor.files.atomic import write_file


def zipped(files):
    with zipfile.ZipFile(output := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return output.getvalue()


MOODLE = {
    "A_1 B_11_assignsubmission_file/a.txt": "F = 1 kN\r\n".encode("utf-16"),
    "C_12_assignsubmission_file_/x_99_assignsubmission_file.txt": b"F = 2 kN",
    "D_13_assignsubmission_file_scan.pdf": b"%PDF-1.4",
    "E_14_assignsubmission_file/answers.zip": zipped({"a.txt": "F = 4 kN"}),
    "F_15_assignsubmission_file/class.csv": b"id;F\n1;2",
    "G_16_assignsubmission_onlinetext/onlinetext.html": b"<p>A = 6 mm<sup>2</sup><br />s &lt; 1</p>",
    "H_17_assignsubmission_file/empty.txt": b" \n",
    "__MACOSX/._a.txt": b"\x00",
}


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("source", ["all.zip", "unpacked"])
def test_a_moodle_download_reads_the_same_packed_and_unpacked(source):
    write_file("all.zip", zipped(MOODLE))
    for name, data in MOODLE.items():
        write_file(f"unpacked/{name}", data)
    found = list(collect([source]))
    assert [(item.participant, item.text) for item in found if isinstance(item, Submission)] == [
        ("11", "F = 1 kN\n"),
        ("12", "F = 2 kN"),
        ("14", "F = 4 kN"),
        ("16", "A = 6 mm^2\ns < 1\n"),
    ]
    assert [item.participant for item in found if isinstance(item, Unusable)] == ["13", "15", "17"]
    assert found[0].origin == f"{source}/A_1 B_11_assignsubmission_file/a.txt"


def test_folders_are_sorted_and_no_file_is_read_twice(tmp_path):
    for name in ("in/b.txt", "in/a/z.txt", "in/.hidden", "in/typed.XLSX"):
        write_file(name, "x")
    first, second, table = collect(["in", tmp_path / "in/b.txt", "in/a"])
    assert (first, second) == (Submission("in/a/z.txt", "x"), Submission("in/b.txt", "x"))
    assert isinstance(table, AnswerTable) and table.path.name == "typed.XLSX"


def test_links_neither_loop_nor_vanish(tmp_path):
    write_file("in/a.txt", "x")
    (tmp_path / "in/loop").symlink_to(tmp_path / "in")
    (tmp_path / "in/lost").symlink_to(tmp_path / "nowhere")
    found = [(type(item), item.origin) for item in collect(["in"])]
    assert found == [(Submission, "in/a.txt"), (Unusable, "in/lost")]


def test_whatever_is_unusable_is_listed_and_the_run_goes_on(tmp_path):
    (tmp_path / "empty").mkdir()
    files = {"cut.zip": b"PK\x03\x04", "none.zip": zipped({}), "big.txt": b"x" * 1_000_001, "a.txt": b"x"}
    for name, data in files.items():
        write_file(name, data)
    *unusable, last = collect(["missing.txt", "empty", *files])
    for item, cause in zip(unusable, ["no such", "no files", "damaged", "no files", "larger"], strict=True):
        assert cause in item.reason.en and item.origin not in item.reason.en
    assert last == Submission("a.txt", "x")


def test_zips_are_never_extracted_and_nest_only_once(tmp_path):
    write_file("in/a.zip", zipped({"../up.txt": "x", "b.zip": zipped({"c.zip": zipped({"d.txt": "x"})})}))
    assert [type(item) for item in collect(["in/a.zip"])] == [Submission, Unusable]
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["a.zip", "in"]
