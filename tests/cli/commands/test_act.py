import json

import pytest

from support import dynnikov


@pytest.mark.parametrize(
    ("arguments", "output"),
    [
        (["1", "0;-1"], "(-1; 0)\n"),
        (["-1", "0;-1"], "(1; 0)\n"),
        (["-1,1,-1", "0", "-1"], "(1; 0)\n"),
        (["1", "--convention", "braidlab", "(( 0 -1 ))"], "(1; 0)\n"),
        ([f"1^{10**30}", "0;-1"], f"(-1; {10**30 - 1})\n"),
    ],
)
def test_only_the_coordinates_are_printed(arguments, output):
    result = dynnikov("act", *arguments)
    assert (result.returncode, result.stdout, result.stderr) == (0, output, "")


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_long_word_is_undone_through_a_pipe(options):
    there = dynnikov("act", *options, "(1 -2)^12000", stdin="0;1\n3;6\n").stdout
    assert len(there) > 4 * 5000
    assert dynnikov("act", "(1 -2)^-12000", stdin=there).stdout == "(0; 1)\n(3; 6)\n"


def test_json():
    assert json.loads(dynnikov("act", "--json", "1", "0;-1").stdout) == {"a": [-1], "b": [0]}


def test_a_generator_out_of_range_names_the_line_and_the_character():
    result = dynnikov("act", "-3 3", stdin="1,2;3,4\n1;2\n1,2;3,4\n")
    assert (result.returncode, result.stdout) == (2, "(1,2; 3,4)\n")
    assert "standard input, line 2: character 1 of the word: generator 3 is out" in result.stderr


def test_a_doubt_is_one_note_however_many_laminations():
    result = dynnikov("act", "< 1 >", stdin="0;-1\n0;-1\n")
    assert (result.returncode, result.stdout) == (0, "(-1; 0)\n(-1; 0)\n")
    assert result.stderr.startswith("dynnikov: note: ")
    assert result.stderr.count("\n") == result.stderr.count("--convention braidlab") == 1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_word_too_long_for_the_command_line(encoding, tmp_path):
    path = tmp_path / "word.txt"
    path.write_bytes(("σ₁σ₂" * 3 * 5000 + "σ₁\r\n").encode(encoding))  # full twists fix everything
    result = dynnikov("act", "--word-file", path, "0;-1")
    assert (result.returncode, result.stdout, result.stderr) == (0, "(-1; 0)\n", "")


def test_either_the_word_or_the_coordinates_may_be_piped(tmp_path):
    (tmp_path / "word").write_text("-1\n")
    assert dynnikov("act", "--word-file", tmp_path / "word", stdin="0;-1").stdout == "(1; 0)\n"
    assert dynnikov("act", "--word-file", "-", "(0; -1)", stdin="-1").stdout == "(1; 0)\n"


@pytest.mark.parametrize(
    ("arguments", "text", "message"),
    [
        ([], "1", "no word"),
        (["w.txt", "0;1"], "1", "put --word-file before it"),
        (["--word-file", "missing", "0;1"], "1", "missing: No such file"),
        (["--word-file", "-"], "1", "give COORDS or --file too"),
        (["--word-file", "w.txt", "1 2", "0 1"], "1", "give no WORD"),
        (["--word-file", "w.txt", "1 2", "0;1,1,1"], "1", "give no WORD"),
        (["--word-file", "w.txt", "0;1"], "# nothing\n\n", "w.txt: there is no word in it"),
        (["--word-file", "w.txt", "0;1"], "1\n2 ?", "w.txt: line 2, character 3 of the word"),
    ],
)
def test_word_file_refusals(arguments, text, message, tmp_path):
    (tmp_path / "w.txt").write_text(text)
    result = dynnikov("act", *arguments, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
