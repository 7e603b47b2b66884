import json
import re

import pytest

import pictures
from support import dynnikov

EXAMPLE = "-1,-2,-2,1;-1,2,-2,2"


def test_the_papers_example_shows_the_papers_states():
    result = dynnikov("explain", EXAMPLE)
    assert re.findall(r"^    (\(.*\))\n    Y = (\d)", result.stdout, re.MULTILINE) == [
        ("(0,-1,-2,-2,1,0; -3,-1,2,-2,2,2)", "0"),
        ("(0,-1,-2,-2,1,0; -3,0,1,-2,2,2)", "0"),
        ("(0,-2,-2,1,0; -3,1,-2,2,2)", "0"),
        ("(0,-1,-2,1,0; -1,-1,-2,2,2)", "0"),
        ("(0,-1,-1,0,0; -1,-1,1,-1,2)", "0"),
        ("(0,-1,-1,0,0; -1,0,0,-1,2)", "1"),
        ("(0,-1,0,0; -1,0,-1,2)", "1"),  # the paper shows two fillings as one
        ("(0,0,0; -1,-1,2)", "1"),
    ]
    assert re.findall(r"by (\S+) \(case (\w+)\)", result.stdout) == [
        ("σ_2⁻¹", "Ib"),
        ("σ_1⁻¹", "Ib"),
        ("σ_3", "IIb"),
    ]
    assert "gcd(0, -1) = 1" in result.stdout
    assert "min(1, 2, 1) = 1" in result.stdout
    assert result.stdout.endswith("\n3 components\n")
    assert result.returncode == 0


@pytest.mark.parametrize(
    ("coordinates", "message", "count"),
    [
        (f"1,0;-{10**30},{10**30}", "Cut short after 1000 moves.", 1),
        (f"1,0;-{10**3000},{10**3000}", "moves, for its length.", 1),
        ("0," * 99_997 + "0;" + "0," * 99_997 + "2", "coordinates are too long to show.", 2),
    ],
    ids=["moves", "digits", "punctures"],
)
def test_a_long_run_is_cut_short_but_counted(coordinates, message, count):
    result = dynnikov("explain", stdin=coordinates)
    assert result.returncode == 0
    assert message in result.stdout
    assert re.search(rf"\n{count} components?, by the fast method\n$", result.stdout)
    assert len(result.stdout) < 1_000_000


def test_max_moves_lifts_the_limit():
    run = json.loads(dynnikov("explain", "1,0;-2000,2000", "--max-moves", 9999, "--json").stdout)
    assert (len(run["moves"]), run["cut_short"], run["count"]) == (2002, False, 1)


@pytest.mark.parametrize("limit", ["-1", "many", "1.5", ""])
def test_a_bad_limit_is_refused(limit):
    result = dynnikov("explain", EXAMPLE, "--max-moves", limit)
    assert result.returncode == 2
    assert "N must be a whole number" in result.stderr


def test_the_page(tmp_path):
    result = dynnikov("explain", EXAMPLE, "-o", "run.html", "--max-moves", 2, cwd=tmp_path)
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")
    assert len(pictures.svgs((tmp_path / "run.html").read_text(encoding="utf-8"))) == 3
