"""Write counterexamples as a pytest file. Every value goes in as a literal, so none is code."""

import os
from pathlib import Path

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
@pytest.mark.parametrize(("name", "inputs"), OBLIGATIONS)
def test_obligation(name, inputs):
    assert holds(name, inputs, MOVES)
"""


CHECKOUT_TEST = """
@pytest.mark.parametrize(("name", "inputs", "against"), OBLIGATIONS)
def test_checkout(name, inputs, against):
    assert holds(name, inputs, MOVES, checkout=CHECKOUT, against=against)
"""
COMPARISONS = ("same.", "changed.", "tested.as_before")


def regression_tests(report: Report, destination: str | os.PathLike[str]) -> str:
    """Pin each faulty call of a replaced function, and replay any other refuted obligation."""
    folder = Path(destination).resolve().parent

    def relative(path: str) -> str:
        return Path(os.path.relpath(Path(path).resolve(), folder)).as_posix()

    files = {name: relative(file) for name, file in report.candidates.files.items()}
    source = report.source
    calls: dict[str, None] = {}
    claims = []
    for result in report.results:
        found = result.counterexample
        if found and source.is_checkout:  # whose code need not be the installed code
            against = source.revision if result.name.startswith(COMPARISONS) else None
            claims.append(_literal((result.name, found.inputs, against)))
        elif found and found.differs and found.function in files:
            row = files[found.function], found.function, found.arguments, found.expected
            calls[_literal(row)] = None
        elif found and not result.name.startswith("same."):
            claims.append(_literal((result.name, found.inputs)))
    imports = ["import runpy\n" * bool(calls) + "from pathlib import Path", "import pytest"]
    imports += ["from dynnikov.proofs import holds"] * bool(claims)
    data = ["HERE = Path(__file__).resolve().parent"]
    if calls:
        data.append(_listed("CALLS", list(calls)))
    if claims:
        paths = set(files.values())
        moves = f"HERE / {paths.pop()!r}" if len(paths) == 1 else "None"
        data += [f"MOVES = {moves}", _listed("OBLIGATIONS", claims)]
        data += [f"CHECKOUT = HERE / {relative(source.folder)!r}"] * source.is_checkout
    claim_test = CHECKOUT_TEST if source.is_checkout else OBLIGATION_TEST
    tests = [DIRECT_TEST.rstrip()] * bool(calls) + [claim_test.rstrip()] * bool(claims)
    return "\n\n".join([HEADER, *imports, *data, *tests]) + "\n"


def _literal(value: object) -> str:
    """Python refuses a very long decimal literal, but not a hexadecimal one."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_literal(x)}" for key, x in value.items()) + "}"
    if isinstance(value, tuple):
        return f"({', '.join(map(_literal, value))}{',' * (len(value) == 1)})"
    return hex(value) if isinstance(value, int) and value.bit_length() > SHORT_BITS else repr(value)


def _listed(name: str, items: list[str]) -> str:
    return "\n".join([f"{name} = [", *(f"    {item}," for item in items), "]"])
