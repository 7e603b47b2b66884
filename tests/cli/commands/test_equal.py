import gzip
import json

import pytest

from support import dynnikov


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "left.txt").write_text("braid\n1\n2\n1\n")
    (tmp_path / "right.txt").write_bytes(gzip.compress(b"bab\n"))
    (tmp_path / "bad.txt").write_text("1\n0\n")
    return tmp_path


@pytest.mark.parametrize(
    ("line", "answer"),
    [
        ("--word-file left.txt --word-file right.txt", {"equal": True, "strands": 3}),
        ("-1,3 --word-file left.txt", {"equal": False, "strands": 4}),
        ("--word-file - --word-file left.txt --strands 7", {"equal": True, "strands": 7}),
    ],
)
def test_each_word_may_come_from_a_file_or_a_pipe(line, answer, folder):
    done = dynnikov("equal", "--json", *line.split(), stdin="2 1 2", cwd=folder)
    assert (done.returncode, json.loads(done.stdout), done.stderr) == (0, answer, "")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("left.txt right.txt", "left.txt is a file: to read a word from it, put --word-file"),
        ("absent.txt 1", "'absent.txt' is no braid"),
        ("1", "give two words"),
        ("1 2 --word-file left.txt", "give two words"),
        ("--word-file - --word-file -", "only one of the words"),
        ("1 --word-file bad.txt", "bad.txt: line 2, character 1 of the word: generator 0"),
    ],
)
def test_refusals(line, message, folder):
    done = dynnikov("equal", *line.split(), cwd=folder)
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr


def test_a_word_that_is_also_the_name_of_a_file_gets_a_note(tmp_path):
    (tmp_path / "a").write_text("2")
    done = dynnikov("equal", "a", "1,2,-2", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, "equal\n")
    assert "note: read a as a word" in done.stderr


def test_the_words_may_be_arrays_of_one_file(tmp_path):
    pytest.importorskip("numpy").savez(tmp_path / "w.npz", u=[1, 2, 1], v=[2, 1, 2], w=[1])
    files = ["--word-file", tmp_path / "w.npz"] * 2
    assert "--table" in dynnikov("equal", *files).stderr
    assert dynnikov("equal", *files, "--table=u", "--table=v").stdout == "equal\n"
    assert dynnikov("act", *files[:2], "--table=w", "0;-1").stdout == "(-1; 0)\n"
