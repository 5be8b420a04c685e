import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tutor.files.atomic import recover_folder, safe_name, staged_folder, write_file
from tutor.language import Refusal

DIE_AFTER_RENAME = """
import os, sys
from pathlib import Path
from tutor.files.atomic import staged_folder
rename, renames = Path.rename, []
def rename_and_die(self, target):
    renames.append(rename(self, target))
    if len(renames) == int(sys.argv[2]):
        os._exit(9)
    return renames[-1]
Path.rename = rename_and_die
with staged_folder(sys.argv[1], replace=True) as stage:
    (stage / "new").write_text("new")
"""


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.fixture
def target(tmp_path):
    write_file(tmp_path / "Prüfung 1" / "old", "old")
    return tmp_path / "Prüfung 1"


def test_write_file_replaces_with_utf8(target):
    write_file(target / "old", "ä\n")
    assert (target / "old").read_bytes() == b"\xc3\xa4\n"
    assert names(target) == ["old"]


@pytest.mark.parametrize(
    ("code", "cause"), [(errno.ENOSPC, "disk is full"), (errno.EROFS, "Cannot be written")]
)
def test_a_failed_write_keeps_the_old_file(target, monkeypatch, code, cause):
    def fail(_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(Refusal, match=cause):
        write_file(target / "old", "new")
    assert (target / "old").read_text() == "old"
    assert names(target) == ["old"]


def test_the_stage_becomes_the_target_only_at_the_end(target):
    with staged_folder(target, replace=True) as stage:
        (stage / "new").touch()
        assert names(target) == ["old"]
    assert names(target) == ["new"]
    assert names(target.parent) == [target.name]


def test_a_filled_folder_is_not_replaced_unasked(target):
    with pytest.raises(Refusal, match="not empty"), staged_folder(target, replace=False):
        pytest.fail("refused too late")


def test_a_folder_filled_meanwhile_is_not_replaced(tmp_path):
    with pytest.raises(Refusal, match="not empty"), staged_folder(tmp_path / "out", replace=False):
        write_file(tmp_path / "out" / "other", "")
    assert names(tmp_path / "out") == ["other"]


def test_the_working_folder_is_never_replaced(target, monkeypatch):
    monkeypatch.chdir(target)
    with pytest.raises(Refusal, match="working folder"), staged_folder(".", replace=True):
        pass


@pytest.mark.parametrize(
    ("error", "seen"), [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "full"), Refusal)]
)
def test_an_interruption_leaves_the_old_folder(target, error, seen):
    with pytest.raises(seen), staged_folder(target, replace=True) as stage:
        (stage / "new").touch()
        raise error
    assert names(target) == ["old"]
    assert names(target.parent) == [target.name]


def test_ctrl_c_between_the_renames_restores_the_old_folder(target, monkeypatch):
    rename = Path.rename

    def interrupt(self, destination):
        if self.suffix == ".partial":
            raise KeyboardInterrupt
        return rename(self, destination)

    monkeypatch.setattr(Path, "rename", interrupt)
    with pytest.raises(KeyboardInterrupt), staged_folder(target, replace=True):
        pass
    assert names(target) == ["old"]


@pytest.mark.parametrize(("renames", "left"), [(1, "old"), (2, "new"), (3, "new")])
def test_sudden_death_after_any_rename_is_recoverable(target, renames, left):
    assert subprocess.run([sys.executable, "-c", DIE_AFTER_RENAME, target, str(renames)]).returncode == 9
    recover_folder(target)
    assert names(target) == [left]
    with staged_folder(target, replace=True) as stage:
        (stage / "next").touch()
    assert names(target) == ["next"]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Jörg Müller", "Jörg_Müller"),
        ("../../etc/passwd", "etc_passwd"),
        ('a<b>:"c"|?*\\\x00.', "a_b_c"),
        ("NUL.txt", "_NUL.txt"),
        ("..", "_"),
        ("ä" * 300, "ä" * 50),
    ],
)
def test_safe_name(text, name):
    assert safe_name(text) == name


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such modes")
def test_a_private_file_stays_private_when_it_is_replaced(target):
    (target / "old").chmod(0o600)
    write_file(target / "old", "new")
    assert (target / "old").stat().st_mode & 0o777 == 0o600


def test_a_folder_that_a_kill_left_aside_is_not_taken_for_free_space(target):
    target.rename(target.with_name(f".{target.name}.previous"))
    with pytest.raises(Refusal, match="not empty"), staged_folder(target, replace=False):
        pass
    assert names(target) == ["old"]


def test_an_empty_folder_is_filled_and_a_file_is_never_replaced_by_one(target):
    (target / "empty").mkdir()
    with staged_folder(target / "empty", replace=False) as stage:
        (stage / "new").touch()
    assert names(target / "empty") == ["new"]
    with pytest.raises(Refusal, match="is a file"), staged_folder(target / "old", replace=True):
        pass
    assert (target / "old").read_text() == "old"


def test_an_old_stage_is_cleared_away_and_one_that_may_be_in_use_is_not(tmp_path):
    old, recent = tmp_path / ".out.1.partial", tmp_path / ".out.2.partial"
    old.mkdir()
    recent.mkdir()
    os.utime(old, (0, 0))
    with staged_folder(tmp_path / "out", replace=False):
        pass
    assert names(tmp_path) == [recent.name, "out"]
