import errno
import os
import stat
import subprocess
import sys

import pytest

from dynnikov import InputError
from dynnikov.cli.terminal.output import check_suffix, write_text


def test_a_file_is_replaced_and_keeps_its_mode(tmp_path):
    path = tmp_path / "out.svg"
    write_text(path, "a longer first text")
    path.chmod(0o640)
    write_text(path, "σ\n")
    assert path.read_bytes() == "σ\n".encode()
    assert stat.S_IMODE(path.stat().st_mode) == 0o640
    assert os.listdir(tmp_path) == ["out.svg"]


def test_a_link_is_written_through(tmp_path):
    link = tmp_path / "link"
    link.symlink_to("target")
    for text in ("created", "replaced"):
        write_text(link, text)
        assert link.is_symlink()
        assert (tmp_path / "target").read_text() == text


def test_a_failed_write_leaves_the_old_file_alone(tmp_path, monkeypatch):
    def disk_full(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / "out.svg"
    path.write_text("old")
    monkeypatch.setattr(os, "replace", disk_full)
    with pytest.raises(InputError, match=r"out\.svg: No space left"):
        write_text(path, "new")
    assert path.read_text() == "old"
    assert os.listdir(tmp_path) == ["out.svg"]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("missing/out.svg", "there is no folder missing"),
        ("missing/", "there is no folder missing"),
        (".", "Is a directory"),
        ("", "name is empty"),
    ],
)
def test_a_bad_path_names_its_cause(name, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=cause):
        write_text(name, "text")
    assert os.listdir(tmp_path) == []


def test_a_pipe_stays_a_pipe(tmp_path):
    path = tmp_path / "pipe"
    os.mkfifo(path)
    with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        write_text(path, "text")
        assert reader.read() == "text"


@pytest.mark.parametrize("name", ["/dev/stdout", "-"])
def test_redirected_standard_output_keeps_its_other_lines(name, tmp_path):
    script = (
        f"from dynnikov.cli.terminal.output import *; print(1); write_text({name!r}, '2'); print(3)"
    )
    log = tmp_path / "log"
    log.write_text("0\n")
    with log.open("a") as stdout:
        subprocess.run([sys.executable, "-c", script], stdout=stdout, cwd=tmp_path, check=True)
    assert log.read_text() == "0\n1\n23\n"


def test_only_the_name_of_another_format_is_refused():
    for name in ("out.svg", "OUT.SVG", "/dev/stdout", "tmp.k3Jq"):
        check_suffix(name, ".svg")
    for name in ("out.png", "out.PDF", "data.csv"):
        with pytest.raises(InputError, match=r"end its name in \.svg"):
            check_suffix(name, ".svg")
