import xml.etree.ElementTree as ET

from hypothesis import given
from hypothesis import strategies as st

from dynnikov.cli.reports import ci
from dynnikov.verify import Status

ANY_TEXT = st.text(st.characters() | st.sampled_from("`|<>&%\n\r:,\0\ud800"))


@given(ANY_TEXT)
def test_junit_is_well_formed_whatever_the_text(text):
    cases = [ci.Case(text, text, status, 0.5, text) for status in Status]
    suite = ET.fromstring(ci.junit_xml("suite", cases).encode())[0]
    assert [[problem.tag for problem in case] for case in suite] == [[], ["failure"], ["error"]]
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["3", "1", "1"]


@given(ANY_TEXT)
def test_an_annotation_is_one_command(text):
    line = ci.github_annotation(text, text, text, 3)
    assert "\n" not in line
    assert "\r" not in line
    assert line.split("::")[1].count(",") == 2


@given(ANY_TEXT)
def test_markdown_cannot_be_broken_out_of(text):
    fence = ci.markdown_block(text).rsplit("\n", 1)[1]
    assert fence not in text
    row = ci.markdown_table(["x"], [[text]]).split("\n")[2:]
    assert [line.replace("\\\\", "").replace("\\|", "").count("|") for line in row] == [2]


def test_an_annotation_names_a_file_from_the_repositorys_root(tmp_path, monkeypatch):
    for folder in (".git", "sub"):
        (tmp_path / folder).mkdir()
    (tmp_path / "sub/m.py").touch()
    monkeypatch.chdir(tmp_path / "sub")
    for file in ("m.py", "../sub/m.py", str(tmp_path / "sub/m.py")):
        assert ci.github_annotation("t", "m", file, 3).startswith("::error file=sub/m.py,")
