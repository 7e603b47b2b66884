"""Write counterexamples as a pytest file. Every value goes in as a literal, so none is code."""

import os
from pathlib import Path

from dynnikov.proofs.checking.checks import Kind
from dynnikov.proofs.checking.results import Report
from dynnikov.support.digits import SHORT_BITS

HEADER = '"""Counterexamples found by `dynnikov prove`. Each test fails until its bug is fixed."""'
DIRECT_TEST = """
@pytest.mark.parametrize(("file", "name", "arguments", "expected"), CALLS)
def test_call(file, name, arguments, expected, monkeypatch):
    monkeypatch.syspath_prepend((HERE / file).parent)
    function = runpy.run_path(str(HERE / file))[name]
    assert function(*arguments) == expected
"""
OBLIGATION_TEST = """
@pytest.mark.parametrize(("name", "inputs", "against"), OBLIGATIONS)
def test_obligation(name, inputs, against):
    assert holds(name, inputs, MOVES, checkout=CHECKOUT, against=against)
"""


def regression_tests(report: Report, destination: str | os.PathLike[str]) -> str:
    """Return a pytest file that repeats each faulty call of a move, and each other failed check."""
    folder = Path(destination).resolve().parent

    def relative(path: str) -> str:
        return Path(os.path.relpath(Path(path).resolve(), folder)).as_posix()

    files = {name: relative(file) for name, file in report.candidates.files.items()}
    source = report.source
    calls: dict[str, None] = {}
    claims = []
    for result in report.results:
        if not (found := result.counterexample):
            continue
        compares = result.check.kind in (Kind.COMPARISON, Kind.CHANGE)
        # A direct call imports the installed code, which need not be the checkout's.
        if found.differs and found.function in files and not source.is_checkout:
            row = files[found.function], found.function, found.arguments, found.expected
            calls[_literal(row)] = None
        elif source.is_checkout or not compares:
            claims.append(
                _literal((result.name, found.inputs, source.revision if compares else None))
            )
    imports = ["import runpy\n" * bool(calls) + "from pathlib import Path", "import pytest"]
    imports += ["from dynnikov.proofs import holds"] * bool(claims)
    data = ["HERE = Path(__file__).resolve().parent"]
    if calls:
        data.append(_listed("CALLS", list(calls)))
    if claims:
        paths = set(files.values())
        moves = f"HERE / {paths.pop()!r}" if len(paths) == 1 else "None"
        checkout = f"HERE / {relative(source.folder)!r}" if source.is_checkout else "None"
        data += [f"MOVES = {moves}\nCHECKOUT = {checkout}", _listed("OBLIGATIONS", claims)]
    tests = [DIRECT_TEST.rstrip()] * bool(calls) + [OBLIGATION_TEST.rstrip()] * bool(claims)
    return "\n\n".join([HEADER, *imports, *data, *tests]) + "\n"


def _literal(value: object) -> str:
    """Write a value as Python. A long integer is hexadecimal, since a decimal would be refused."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_literal(x)}" for key, x in value.items()) + "}"
    if isinstance(value, tuple):
        return f"({', '.join(map(_literal, value))}{',' * (len(value) == 1)})"
    return hex(value) if isinstance(value, int) and value.bit_length() > SHORT_BITS else repr(value)


def _listed(name: str, items: list[str]) -> str:
    return "\n".join([f"{name} = [", *(f"    {item}," for item in items), "]"])
