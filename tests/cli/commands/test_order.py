import pytest

from support import dynnikov

NAMED = '{"a": [1, 3], "b": [1, 2]}'


@pytest.mark.parametrize("command", [["act", "1 -1"], ["components"], ["explain"], ["draw"]])
def test_each_command_prints_in_the_order_asked_for(command):
    output = dynnikov(*command, NAMED, "--order", "interleaved").stdout
    assert "(1,1,3,2)" in output
    assert "; " not in output


def test_so_does_the_page(tmp_path):
    dynnikov("explain", NAMED, "--order", "interleaved", "-o", tmp_path / "run.html")
    page = (tmp_path / "run.html").read_text(encoding="utf-8")
    assert "Algorithm 9 on (1,1,3,2)" in page
    assert ",1,1,3,2,0," in page
