import json

import pytest

from dynnikov import cli, moves
from dynnikov.proofs.checking import tested_mutants as mutating
from dynnikov.proofs.operations.claims import specifications

MUTANTS = mutating.tested_mutants()


def keep_only(monkeypatch, name):
    chosen = [each for each in specifications() if each.obligation.name == name]
    monkeypatch.setattr(mutating, "specifications", lambda: chosen)


def judged(function, before, after):
    edits = ((x.original.__code__.co_qualname, x.before, x.after) for x in MUTANTS)
    chosen = MUTANTS[list(edits).index((function, before, after))]
    ((_, result),) = mutating.judge_tested([chosen], 60)
    return result


def test_neither_proved_code_nor_readers_nor_pictures_are_mutated():
    assert len({each.id for each in MUTANTS}) == len(MUTANTS)
    modules = {each.original.__module__ for each in MUTANTS}
    assert {"dynnikov.lamination", "dynnikov.batch", "dynnikov.geometry.relaxation"} <= modules
    assert not [x for x in modules if x == moves.__name__ or "reading" in x or "display" in x]


@pytest.mark.parametrize(
    ("function", "before", "after", "status"),
    [
        ("Lamination.punctures", "2", "3", "killed"),
        ("integers", "numbers = []", "pass", "killed"),
        ("checked", "'a'", "'b'", "survived"),
        (
            "Lamination.relax",
            "return (format_braid(braid), Lamination(*image))",
            "pass",
            "survived",
        ),
    ],
)
def test_only_a_specification_that_calls_it_kills(function, before, after, status, monkeypatch):
    keep_only(monkeypatch, "tested.lamination")
    assert judged(function, before, after).status == status


def test_an_endless_loop_is_stopped(monkeypatch):
    keep_only(monkeypatch, "tested.trace")
    result = judged("run", "move = Move(*step(move.kind, move.a, move.b, move.erased))", "pass")
    assert (result.status, "stopped" in result.counterexample.error) == ("killed", True)


@pytest.mark.parametrize(("only", "code"), [("algorithm.run.", 0), ("arcs.axis_crossings.", 1)])
def test_the_command_fails_if_too_many_survive(only, code, monkeypatch, capsys, tmp_path):
    keep_only(monkeypatch, "tested.trace")
    monkeypatch.chdir(tmp_path)
    assert cli.main(["mutate", "--tested", "--only", only, "--json"]) == code
    assert bool(json.loads(capsys.readouterr().out)["totals"]["survived"]) == bool(code)
