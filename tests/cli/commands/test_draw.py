import json

import pytest

from support import ROOT, dynnikov

EXAMPLE = "-1,-2,-2,1;-1,2,-2,2"
PICTURE = (ROOT / "docs/example.svg").read_text()


@pytest.mark.parametrize("options", [(), ("-o", "-"), ("-o", "/dev/stdout")])
def test_the_picture_goes_to_standard_output(options):
    result = dynnikov("draw", EXAMPLE, *options)
    assert (result.returncode, result.stdout, result.stderr) == (0, PICTURE, "")


def test_the_picture_goes_to_a_file(tmp_path):
    result = dynnikov("draw", "-o", "out.svg", stdin=EXAMPLE, cwd=tmp_path)
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")
    assert (tmp_path / "out.svg").read_text() == PICTURE


def test_json():
    assert json.loads(dynnikov("draw", EXAMPLE, "--json").stdout) == {
        "a": [-1, -2, -2, 1],
        "b": [-1, 2, -2, 2],
        "style": "curves",
        "output": None,
        "svg": PICTURE,
    }


def test_a_reduced_picture_says_so():
    result = dynnikov("draw", f"1,0;-{10**30},{10**30}")
    assert result.returncode == 0
    assert "each band shows how many it holds" in result.stderr


@pytest.mark.parametrize(
    ("coordinates", "name", "cause"),
    [
        ("0;0", "old.svg", "zero vector"),
        (EXAMPLE, "missing/out.svg", "there is no folder missing"),
        (EXAMPLE, "out.png", "end its name in .svg"),
    ],
)
def test_an_error_changes_no_file(coordinates, name, cause, tmp_path):
    (tmp_path / "old.svg").write_text("old")
    result = dynnikov("draw", coordinates, "-o", name, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old.svg": "old"}
