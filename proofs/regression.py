"""Write counterexamples as a pytest file. Every value goes in through `repr`, so none is code."""

import os
from pathlib import Path

from dynnikov.proofs.results import Report

HEADER = '"""Counterexamples found by `dynnikov prove`. Each test fails until its bug is fixed."""'
DIRECT_TEST = """
@pytest.mark.parametrize(("file", "name", "arguments", "expected"), CALLS)
def test_call(file, name, arguments, expected, monkeypatch):
    monkeypatch.syspath_prepend((HERE / file).parent)
    function = runpy.run_path(str(HERE / file))[name]
    assert function(*arguments) == expected
"""
OBLIGATION_TEST = """
@pytest.mark.parametrize(("name", "inputs"), OBLIGATIONS)
def test_obligation(name, inputs):
    assert holds(name, inputs)
"""


def regression_tests(report: Report, destination: str | os.PathLike[str]) -> str:
    """Pin each faulty call of a replaced function, and replay any other refuted obligation."""
    calls: dict[str, None] = {}
    claims = []
    for result in report.results:
        if found := result.counterexample:
            file = report.candidates.files.get(found.function or "")
            if file and found.differs:
                path = Path(
                    os.path.relpath(Path(file).resolve(), Path(destination).resolve().parent)
                )
                calls[repr((path.as_posix(), found.function, found.arguments, found.expected))] = (
                    None
                )
            else:
                claims.append(repr((result.name, found.inputs)))
    imports = ["import runpy\nfrom pathlib import Path"] * bool(calls) + ["import pytest"]
    imports += ["from dynnikov.proofs import holds"] * bool(claims)
    parts = [HEADER, *imports]
    if calls:
        parts += ["HERE = Path(__file__).resolve().parent", _listed("CALLS", list(calls))]
    if claims:
        parts.append(_listed("OBLIGATIONS", claims))
    tests = [DIRECT_TEST] * bool(calls) + [OBLIGATION_TEST] * bool(claims)
    return "\n\n".join([*parts, *(test.rstrip() for test in tests)]) + "\n"


def _listed(name: str, items: list[str]) -> str:
    return "\n".join([f"{name} = [", *(f"    {item}," for item in items), "]"])
