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
