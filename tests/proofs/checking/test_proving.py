"""`prove` as a guest in someone else's program."""

import multiprocessing
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
import z3

from dynnikov import moves
from dynnikov.proofs import prove
from dynnikov.proofs.checking import decide
from dynnikov.proofs.checking.run import run
from dynnikov.verify import Obligation, Settings, check
from dynnikov.verify.checking import check_given_lemmas

import moves_files as files


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_it_works_in_a_pools_worker(method):
    if method not in multiprocessing.get_all_start_methods():
        pytest.skip(f"no {method} here")
    code = "__import__('dynnikov.proofs').proofs.prove(only='erase.decreases').status"
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.apply(eval, [code]) == "proved"


def test_threads_each_get_their_own_verdict_and_leave_the_process_as_it_was(tmp_path):
    (tmp_path / "right.py").write_text(files.RIGHT, encoding="utf-8")
    (tmp_path / "wrong.py").write_text(files.OFF_BY_ONE, encoding="utf-8")
    given = [tmp_path / "right.py", tmp_path / "wrong.py", *[{"erase": moves.erase}] * 2]
    before = sys.stdout, sys.get_int_max_str_digits()
    with ThreadPoolExecutor(4) as pool:
        reports = list(pool.map(lambda x: prove(x, only="same").to_json(), given))
    assert [x["status"] for x in reports] == ["proved", "refuted", "proved", "proved"]
    assert reports[1]["obligations"][0]["statement"].startswith("The two versions agree")
    assert (sys.stdout, sys.get_int_max_str_digits()) == before


def test_z3s_global_settings_are_left_alone():
    def claim(x: int) -> bool:
        return x > 3

    names = "timeout", "ctrl_c", "tactic.default_tactic", "smt.arith.solver", "model"
    z3.reset_params()
    before = list(map(z3.get_param, names))
    assert check(Obligation("x", claim), Settings()).inputs == {"x": 0}
    assert prove(only="erase.decreases").status == "proved"
    assert list(map(z3.get_param, names)) == before


def test_the_main_theorem_is_read_with_a_users_move_in_it(tmp_path, monkeypatch):
    """The translator refuses the copied table of methods if the runner can reach it."""

    def alone(*arguments):
        return replace(check_given_lemmas(*arguments), lemmas=[])

    monkeypatch.setattr(decide, "check_given_lemmas", alone)
    (tmp_path / "right.py").write_text(files.RIGHT, encoding="utf-8")
    (result,) = run(Settings(), tmp_path / "right.py", ["count.is_right"]).results
    assert result.status == "proved", result.verdict.reason


def test_a_shared_length_is_shown_with_the_verdict():
    (result,) = prove(only="fill.decreases").to_json()["obligations"]
    assert (result["status"], result["same_length"]) == ("proved", ["a", "b"])
