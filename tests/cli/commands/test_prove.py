import json
import os
import shutil
import signal
import subprocess
import sys
import xml.etree.ElementTree as ET

import pytest

from dynnikov import moves

import moves_files as files
from checkouts import commit_all, edit, installed
from support import COMMAND, ENVIRONMENT, ROOT, dynnikov


@pytest.fixture
def prove(tmp_path):
    def run(*arguments, text=None, **options):
        if text is not None:
            (tmp_path / "my_moves.py").write_text(text, encoding="utf-8")
            arguments = ("--moves", "my_moves.py", *arguments)
        done = dynnikov("prove", *arguments, cwd=tmp_path, **options)
        assert "Traceback" not in done.stderr
        return done

    return run


def run_pytest(path, cwd, env=ENVIRONMENT):
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", path]
    return subprocess.run(command, cwd=cwd, env=env, capture_output=True, check=False).returncode


def test_json_has_a_status_and_a_scope_for_each_obligation(prove):
    done = prove("--only", "erase", "--only", "untwist.formula.Ia", "--json")
    report = json.loads(done.stdout)
    assert (done.returncode, report["status"], len(report["obligations"])) == (0, "proved", 6)
    for each in report["obligations"]:
        assert (each["status"], each["counterexample"]) == ("proved", None)
        assert each["scope"] == "all integers, every n"
    assert {each["engine"] for each in report["obligations"]} == {"z3", "sympy"}
    assert {each["status"] for each in report["theorems"]} == {"not checked"}


def test_a_counterexample_is_one_that_explain_accepts(prove):
    done = prove("--only", "same", "--json", text="print('hello')\n" + files.OFF_BY_ONE)
    found = json.loads(done.stdout)["obligations"][0]["counterexample"]
    assert (done.returncode, found["file"], found["line"]) == (1, "my_moves.py", 12)
    explained = dynnikov("explain", json.dumps({"a": found["a"], "b": found["b"]}))
    assert explained.returncode == 0
    assert "IIb" in explained.stdout


def test_expected_and_actual_say_what_they_are_values_of(prove, tmp_path):
    done = prove("--only", "same", text=files.MISCOUNTS)
    assert "  expected   (0, 0, 2), the result of the reference version\n" in done.stdout
    assert "  actual     (0, 0, 1), the result of this call\n" in done.stdout
    edit(installed(tmp_path / "site") / "moves.py", "b1 - erased, erased", "-b1 + erased, erased")
    done = prove("--only", "erase.keeps_central", env={"PYTHONPATH": str(tmp_path / "site")})
    assert "  expected   1, the value of b0 + b1\n" in done.stdout
    assert "  actual     -1, the value of new_b0 + new_b1\n" in done.stdout


def test_a_function_that_cannot_be_read_is_given_to_the_translator_once(prove):
    loop = "erased = 0\n    while b0 + erased < 0 < b1 - erased:\n        erased += 1"
    text = files.edited(moves.erase, "erased = min(-b0, b1)", loop)
    done = prove("--only", "same", "--only", "erase", "--only", "step.", "--json", text=text)
    undecided = [x for x in json.loads(done.stdout)["obligations"] if x["status"] != "proved"]
    assert (done.returncode, len(undecided) > 5) == (3, True)
    assert all(each["reason"].startswith("my_moves.py:") for each in undecided)
    assert sum(each["fell_with"] is None for each in undecided) == 1


def test_sympy_works_without_z3(prove, tmp_path):
    (tmp_path / "z3.py").write_text("raise ImportError('no z3 here')")
    broken = {"PYTHONPATH": str(tmp_path)}
    done = prove("--only", "untwist.formula.IIb", "--verbose", env=broken)
    assert done.returncode == 0
    assert "max(b0, 0) = 0, throughout" in done.stdout
    assert prove("--only", "erase", env=broken).returncode == 3


def test_the_bounded_mode_says_its_scope(prove):
    report = json.loads(prove("--bound", "2", "--punctures", "4", "--json").stdout)
    assert report["status"] == "proved"
    assert [each["scope"] for each in report["obligations"]] == ["n = 4, coordinates within ±2"] * 3
    assert report["theorems"][-1]["status"] == "not checked"


@pytest.mark.parametrize(
    ("arguments", "text", "message"),
    [
        (["--only", "untwsit"], None, "Did you mean untwist?"),
        (["--timeout", "0"], None, "positive"),
        (["--timeout", "nan"], None, "positive"),
        (["--bound", "-1"], None, "at least 1"),
        (["--punctures", "3"], None, "4 to"),
        (["--moves", "missing.py"], None, "cannot read missing.py"),
        (["--junit", "no/such.xml"], None, "no folder"),
        (["--against", "HEAD"], None, "git checkout"),
        (["--against", "HEAD", "--installed"], None, "leave out --installed"),
        ([], "def untwsit(): pass", "did you mean untwist?"),
        ([], "from dynnikov.moves import *", "must define some of: erase, fill, untwist, sigma"),
        ([], "x = 1\ndef erase(:", "my_moves.py:2"),
        ([], "x = 1\0", "my_moves.py"),
        ([], "\nimport sys; sys.exit(0)", "my_moves.py:2: importing it raised SystemExit"),
        ([], "erase = 3", "must be a function"),
        (["--only", "erase"], files.RIGHT, "none of the chosen obligations involves untwist"),
        (["--emit-test", "my_moves.py"], files.RIGHT, "will not overwrite"),
    ],
    ids=lambda value: (
        value if isinstance(value, str) and "\0" not in value[:40] and len(value) < 40 else ""
    ),
)
def test_bad_usage_exits_2_with_the_cause(prove, arguments, text, message):
    done = prove(*arguments, text=text)
    assert done.returncode == 2
    assert message in done.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-8"])
def test_a_moves_file_may_be_saved_as_windows_saves_it(prove, tmp_path, encoding):
    (tmp_path / "saved.py").write_text(files.RIGHT, encoding=encoding, newline="\r\n")
    assert prove("--moves", "saved.py", "--only", "same").returncode == 0


def test_a_misspelt_second_move_is_pointed_out(prove):
    done = prove("--only", "same", text=files.RIGHT + "def erasee(b0, b1): pass")
    assert "erasee is not checked. Did you mean erase?" in done.stdout
    done = prove("--only", "same", "--moves", ROOT / "core/moves.py")
    assert "untwist_case is not checked. Nothing in the file calls it." in done.stdout


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (
            files.FLOATS.replace("int(a0 / 1)", "a0 + int(0 / 1)"),
            "my_moves.py:4: unsupported: true division",
        ),
        (
            "from dynnikov import moves\nclass Erase:\n    __call__ = staticmethod(moves.erase)\n"
            "erase = Erase()",
            "my_moves.py:4: unsupported: erase is wrapped in Erase",
        ),
    ],
    ids=["floats", "wrapped"],
)
def test_what_is_unsupported_is_undecided_with_its_place(prove, text, reason):
    done = prove("--only", "same", text=text)
    assert done.returncode == 3
    assert f"UNDECIDED: {reason}" in done.stdout


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
def test_a_time_out_is_undecided(prove, solver):
    pytest.importorskip(solver)
    hopeless = "--punctures", "30", "--only", "bounded.n30.keeps"
    done = prove(*hopeless, "--timeout", "1", "--solver", solver, "--json")
    (result,) = json.loads(done.stdout)["obligations"]
    assert (done.returncode, result["status"]) == (3, "undecided")
    assert result["reason"].startswith("timed out")


def test_cvc5_finds_the_same_counterexample(prove):
    pytest.importorskip("cvc5")
    done = prove("--only", "same", "--solver", "cvc5", "--json", text=files.OFF_BY_ONE)
    (result,) = json.loads(done.stdout)["obligations"]
    assert (result["engine"], result["counterexample"]["arguments"]) == ("cvc5", [0, 1, -1, 1])


def test_the_smtlib_files_give_the_answers_that_they_name(prove, tmp_path):
    import z3

    assert (
        prove("--only", "untwist.keeps_sum", "--only", "fill.dec", "--smtlib", "q").returncode == 0
    )
    queries = list((tmp_path / "q").iterdir())
    names = {query.name.removesuffix(".smt2") for query in queries}
    assert names >= {"fill.decreases.claim", "fill.decreases.assumptions"}
    assert sum(name.startswith("untwist.keeps_sum.") for name in names) == 8
    for query in queries:
        solver = z3.Solver()
        solver.from_file(str(query))
        assert str(solver.check()) == query.read_text().split("\n")[0].split()[-1]


def test_reports_for_ci_keep_a_users_text_as_text(prove, tmp_path):
    line = r"assert b1 != 2, '</failure>\x00 ``` | 100%\n::warning::x'"
    github = {"GITHUB_ACTIONS": "true", "GITHUB_STEP_SUMMARY": str(tmp_path / "summary.md")}
    text = files.with_first_line(moves.erase, line)
    done = prove("--only", "erase", "--junit", "out.xml", text=text, env=github)
    suite = ET.parse(tmp_path / "out.xml").find("testsuite")
    assert (suite.get("tests"), suite.get("failures")) == ("2", "2")
    assert "</failure>" in suite.find("testcase/failure").text
    commands = [line for line in done.stdout.split("\n") if line.lstrip().startswith("::")]
    assert len(commands) == 2
    assert all(line.startswith("::error file=my_moves.py,line=4,") for line in commands)
    assert "100%25" in commands[0]
    assert "\n````text\nREFUTED" in (tmp_path / "summary.md").read_text()


def test_the_emitted_test_fails_on_the_bug_and_passes_on_the_fix(prove, tmp_path):
    (tmp_path / "t").mkdir()
    arguments = "--only", "untwist.keeps", "--emit-test", "t/test_bug.py"
    assert prove(*arguments, text=files.OFF_BY_ONE).returncode == 1
    assert run_pytest("test_bug.py", tmp_path / "t") == 1
    assert prove(*arguments, text=files.RIGHT).returncode == 0
    assert run_pytest("t/test_bug.py", tmp_path) == 0
    (tmp_path / "t/test_bug.py").write_text("mine")
    assert prove(*arguments, text=files.OFF_BY_ONE).returncode == 2
    assert (tmp_path / "t/test_bug.py").read_text() == "mine"


@pytest.mark.parametrize(
    ("file", "old", "new", "only"),
    [
        ("algorithm.py", "0 in b:", "0 in b[1:]:", "bounded.n4.cases"),
        ("algorithm.py", "total + erased", "total + erased + (len(b) == 9)", "step.does_only_that"),
        ("moves.py", "<= twist:  # case IIa", "<= twist + 1:", "untwist.keeps_central"),
    ],
)
def test_a_bug_in_the_package_itself_fails_the_proof(prove, tmp_path, file, old, new, only):
    package = installed(tmp_path / "site")
    source = (package / file).read_text(encoding="utf-8")
    assert old in source
    (package / file).write_text(source.replace(old, new), encoding="utf-8")
    buggy = {"PYTHONPATH": str(package.parent)}
    done = prove("--only", only, "--emit-test", "test_bug.py", env=buggy)
    assert done.returncode == 1
    assert "  lamination (" in done.stdout
    assert run_pytest("test_bug.py", tmp_path, ENVIRONMENT | buggy) == 1
    assert run_pytest("test_bug.py", tmp_path) == 0


def test_against_compares_a_checkout_with_a_revision(prove, tmp_path):
    core = shutil.copytree(ROOT / "core", tmp_path / "core", ignore=lambda *_: ["__pycache__"])
    # The move depends on another file, which must come from the same revision.
    source = (core / "moves.py").read_text(encoding="utf-8")
    source = source.replace("__all__", "from dynnikov.slack import SLACK\n__all__")
    (core / "moves.py").write_text(
        source.replace("twist:  # case IIa", "twist + SLACK:"), encoding="utf-8"
    )
    (core / "slack.py").write_text("SLACK = 0")
    commit_all(tmp_path)
    for slack, code in ((0, 0), (-1, 0), (1, 1)):
        (core / "slack.py").write_text(f"SLACK = {slack}")
        done = prove("--against", "HEAD", "--only", "same")
        assert done.returncode == code
    assert "core/moves.py" in done.stdout
    assert "no revision '--help'" in prove("--against=--help").stderr


def test_against_compares_a_tracked_moves_file_with_its_own_past(prove, tmp_path):
    (tmp_path / "my_moves.py").write_text(files.OFF_BY_ONE, encoding="utf-8")
    commit_all(tmp_path)
    assert prove("--against", "HEAD", "--only", "same", text=files.OFF_BY_ONE).returncode == 0
    assert prove("--against", "HEAD", "--only", "same", text=files.RIGHT).returncode == 1


def test_a_counterexample_may_pass_pythons_digit_limit(prove, tmp_path):
    text = files.with_first_line(moves.erase, "assert b1 != 10**4000 * 10**1000")
    done = prove("--only", "same", "--emit-test", "test_bug.py", text=text)
    assert (done.returncode, "1" + "0" * 5000 in done.stdout) == (1, True)
    assert run_pytest("test_bug.py", tmp_path) == 1


def test_a_bug_that_the_revision_shares_still_gets_a_failing_test(prove, tmp_path):
    (tmp_path / "my_moves.py").write_text(files.MISCOUNTS, encoding="utf-8")
    commit_all(tmp_path)
    arguments = "--against", "HEAD", "--only", "erase", "--emit-test", "test_bug.py"
    assert prove(*arguments, text=files.MISCOUNTS).returncode == 1
    assert run_pytest("test_bug.py", tmp_path) == 1
    assert prove(*arguments, text=files.edited(moves.erase)).returncode == 0
    assert run_pytest("test_bug.py", tmp_path) == 0


def test_ctrl_c_stops_the_run_and_its_workers():
    command = [COMMAND, "prove", "--punctures", "30"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    # A shell's background job ignores Ctrl-C, and so would its children.
    pipes["preexec_fn"] = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, env=ENVIRONMENT, start_new_session=True, **pipes) as process:
        while process.stderr.read(1) not in (b".", b""):
            pass
        os.killpg(process.pid, signal.SIGINT)
        output, errors = process.communicate(timeout=60)
    assert (process.returncode, output.splitlines()[1:]) == (130, [])
    assert b"Traceback" not in errors
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)


def test_a_closed_pipe_does_not_hide_a_refutation(tmp_path):
    (tmp_path / "bug.py").write_text(files.OFF_BY_ONE, encoding="utf-8")
    reader, writer = os.pipe()
    os.close(reader)
    command = [COMMAND, "prove", "--moves", "bug.py", "--only", "same"]
    for stderr in (subprocess.DEVNULL, writer):
        done = subprocess.run(
            command, cwd=tmp_path, env=ENVIRONMENT, stdout=writer, stderr=stderr, check=False
        )
        assert done.returncode == 1
    os.close(writer)


def test_coverage_lists_each_function_as_text_and_as_json(prove):
    options = "--only", "punctures.", "--coverage"
    covered = json.loads(prove(*options, "--json").stdout)["coverage"]
    status = {(x["file"], x["function"]): x["status"] for x in covered}
    proved = [x for x in covered if x["status"] == "proved"]
    assert proved and all(x["obligations"][0].startswith("punctures.") for x in proved)
    assert status["core/moves.py", "erase"] == "not checked"
    assert status["core/counting/components.py", "components"] == "only tested"
    text = prove(*options).stdout
    assert f"Functions proved ({len(proved)}):\n  {proved[0]['file']}: " in text
    assert "Functions only tested (" in text
    assert prove("--coverage", "--list").returncode == 2
