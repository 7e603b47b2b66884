import json

from support import dynnikov


def test_the_papers_example():
    assert dynnikov("components", "-1,-2,-2,1;-1,2,-2,2").stdout == (
        "1 x (-1,-1,-1,0; 0,0,0,1) around punctures 1, 5\n"
        "1 x (0,-1,-1,0; -1,2,-1,1) around punctures 2, 4, 6\n"
        "1 x (0,0,0,1; 0,0,-1,0) around punctures 4, 6\n"
    )


def test_a_blank_line_separates_laminations():
    copies = "7" * 9000
    assert dynnikov("components", stdin=f"0;{copies}\n0;-1\n").stdout == (
        f"{copies} x (0; 1) around punctures 1, 2\n\n1 x (0; -1) around punctures 2, 3\n"
    )


def test_json_reads_back():
    output = dynnikov("components", "--json", "0;5").stdout
    assert json.loads(output) == {
        "a": [0],
        "b": [5],
        "count": 5,
        "components": [{"a": [0], "b": [1], "multiplicity": 5, "punctures": [1, 2]}],
    }
    assert dynnikov("count", stdin=output).stdout == "5\n"
