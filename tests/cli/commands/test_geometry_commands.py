import json

import pytest

from dynnikov import Lamination

from support import dynnikov

ROUND, CURVE = "0,0;-1,1", "1,-2;-1,0"
THREE = f"{ROUND}\n{CURVE}\n0,0;2,0\n"


@pytest.mark.parametrize(
    ("arguments", "stdin", "output"),
    [
        (["intersect", ROUND, CURVE], "", "6\n"),
        (["intersect", "--json", "-1;0", "0;1"], "", '{"intersection": 2}\n'),
        (["intersect", "--order", "interleaved", "0,-1,0,1", "1,-1,-2,0"], "", "6\n"),
        (["intersect", "--file", "-"], THREE, "0 6 4\n6 0 8\n4 8 0\n"),
        (["intersect", *THREE.split()], "", "0 6 4\n6 0 8\n4 8 0\n"),
        (["intersect", "--json"], "0;1\n1;0\n", '{"matrix": [[0, 2], [2, 0]]}\n'),
        (["twist", "0;1", "0;-1"], "", "(-1; 1)\n"),
        (["twist", "0;1", "--power", f"-{10**40}"], "0;-1\n", f"(1; {2 * 10**40 - 1})\n"),
        (["twist", "0;1", "--columns", "2,3"], "7,0,-1\n", "(-1; 1)\n"),
        (["twist", "0;1", "--rows", "[0 -1; 0 1]"], "", "(-1; 1)\n(0; 1)\n"),
        (["twist", "--json", "0;1", "0;-1"], "", '{"a": [-1], "b": [1]}\n'),
        (["relax", ROUND], "", "word: ()\nrelaxed: (0,0; -1,1)\n"),
        (["equal", "-1 -2 -1", "-2 -1 -2"], "", "equal\n"),
        (["equal", "(1 2)^3", ""], "", "different\n"),
        (
            ["equal", "--json", "--convention", "sage", "s0*s1", "1 2"],
            "",
            '{"equal": true, "strands": 3}\n',
        ),
    ],
)
def test_output(arguments, stdin, output):
    result = dynnikov(*arguments, stdin=stdin)
    assert (result.returncode, result.stdout, result.stderr) == (0, output, "")


def test_act_takes_the_word_that_relax_prints():
    text = str(Lamination.parse(CURVE).act("(2 3)^1" + "0" * 5000))
    word, relaxed = (line.split(": ")[1] for line in dynnikov("relax", text).stdout.splitlines())
    assert dynnikov("act", word, text).stdout == f"{relaxed}\n"
    assert json.loads(dynnikov("relax", "--json", text).stdout)["word"] == word


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        (["intersect", ROUND, "0;1"], "", "lamination 2: different numbers of punctures: 4 and 3"),
        (["intersect"], THREE + "0;1\n", "line 4: different numbers of punctures: 4 and 3"),
        pytest.param(["intersect"], "0;1\n" * 10_001, "line 10001: a matrix of more", id="rows"),
        (["intersect", ROUND], "", "give two laminations"),
        (["intersect", ROUND, "1;x"], "", "lamination 2: "),
        (["twist", "0;2", "0;1"], "", "single curve, but this has 2 components"),
        (["twist", ROUND], "0;1\n", "line 1: different numbers of punctures: 3 and 4"),
        (["twist", "0;1", "1;0", "--power", "1.5"], "", "--power: "),
        (["equal", "1", "0"], "", "second word: character 1"),
    ],
)
def test_refusals(arguments, stdin, message):
    result = dynnikov(*arguments, stdin=stdin)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
