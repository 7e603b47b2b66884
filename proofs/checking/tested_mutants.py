"""Inject bugs into the code that is only tested, to measure how much the specifications catch.

Each mutant replaces its function in a child process, and is tried on just those inputs of the
specifications that call that function.
"""

import inspect
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import cache
from importlib import import_module
from operator import attrgetter
from types import CodeType, FrameType, ModuleType
from typing import Any, NamedTuple
from unittest.mock import patch

from dynnikov.errors import InputError
from dynnikov.proofs.checking.checks import Inputs
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample
from dynnikov.proofs.checking.mutation_testing import MutantResult, watchers
from dynnikov.proofs.checking.sources.checkout import PACKAGE, Tree
from dynnikov.proofs.checking.spot_checks.specifications import counterexample
from dynnikov.proofs.operations.claims import Specification, is_installed, specifications
from dynnikov.verify.obligations import Function
from dynnikov.verify.patching.mutants import Mutant, mutants_of
from dynnikov.verify.testing.workers import Lost, isolated, run_jobs

LEFT_ALONE = (
    *("core/reading/", "core/display/", "core/support/messages.py", "core/errors.py"),
    *("core/kernel/dialect/", "core/kernel/compiler.py", "core/__main__.py"),
)
"""The readers, the pictures, the messages, and what runs only while the kernel is compiled."""
KERNEL = f"{PACKAGE}.kernel.arrays"
SLOWEST = 10
"""A mutant that takes this many times as long as the original on an input is taken not to end."""
PATIENCE = 5.0
"""The processor seconds past the time-out after which even native code is stopped."""
DIED = MutantResult("undecided", reason="its process died")


class Test(NamedTuple):
    specification: Specification
    inputs: Inputs
    seconds: float
    elapsed: float
    """The time that its specification has taken so far. In this order, all advance together."""


def tested_mutants() -> list[Mutant]:
    """Return the mutants of each function of core/ that no obligation can call."""
    return [
        mutant
        for function in _functions()
        if function not in watchers()
        for mutant in mutants_of(function, function.__module__.partition(".")[2], answers_only=True)
    ]


def judge_tested(mutants: list[Mutant], seconds: float) -> Iterator[tuple[int, MutantResult]]:
    """Yield each mutant's index and result. It is undecided after this long in testing."""
    tests = _tests_by_code() if mutants else {}
    for function in {mutant.original for mutant in mutants if _is_compiled(mutant.original)}:
        tests[function.__code__] = tests[import_module(KERNEL).count_array.__code__]
        for test in tests[function.__code__][:1]:  # which compiles what it calls, once for all
            with _in_place_of(function, function):
                test.specification.obligation.claim(**test.inputs)

    def job(index: int) -> MutantResult:
        mutant, started = mutants[index], time.monotonic()
        results = _results(mutant, tests.get(mutant.original.__code__, []), seconds)
        last = replace(DIED)
        for last in isolated(results, started + 10 * (seconds + PATIENCE), seconds + PATIENCE):
            last.seconds = time.monotonic() - started
        return last

    for index, result in run_jobs(job, len(mutants), 11 * (seconds + PATIENCE)):
        yield (
            index,
            MutantResult("undecided", reason=result.reason) if isinstance(result, Lost) else result,
        )


def _results(mutant: Mutant, tests: list[Test], seconds: float) -> Iterator[MutantResult]:
    """Test a mutant. Each result stands if the process ends before it yields another."""
    deadline = time.process_time() + seconds
    with _in_place_of(mutant.original, mutant.load()):
        for specification, inputs, usual, _ in tests:
            if time.process_time() > deadline:
                yield MutantResult("undecided", reason="timed out")
                return
            claim = specification.obligation
            if specification.needs:  # native code may crash, and cannot be interrupted
                yield MutantResult(
                    "killed", claim.name, Counterexample(inputs, error="a crash or a hang")
                )
            record = specification.run(inputs, 0.1 + SLOWEST * usual, retry=False)
            if record.holds is False or record.error:
                yield MutantResult("killed", claim.name, counterexample(inputs, record))
                return
            if specification.needs:
                yield DIED
    yield MutantResult("survived", reason=f"all {len(tests):,} tests that call it pass")


def _tests_by_code() -> dict[CodeType, list[Test]]:
    """Run every specification once, and return the tests that call each function."""
    tests: defaultdict[CodeType, list[Test]] = defaultdict(list)
    called: set[CodeType] = set()

    def note(frame: FrameType, *_: object) -> None:
        called.add(frame.f_code)

    for specification in specifications():
        if specification.needs and not is_installed(specification.needs):
            continue
        claim, elapsed = specification.obligation, 0.0
        for inputs in specification.inputs():
            called.clear()
            started, previous = time.process_time(), sys.gettrace()
            sys.settrace(note)
            try:
                claim.claim(**inputs)
            except Exception:
                raise InputError(
                    f"{claim.name} fails without any bug: run `dynnikov prove`"
                ) from None
            finally:
                sys.settrace(previous)
            seconds = time.process_time() - started
            test = Test(specification, inputs, seconds, elapsed := elapsed + seconds)
            for code in called:
                tests[code].append(test)
    return {code: sorted(each, key=attrgetter("elapsed")) for code, each in tests.items()}


@cache
def _functions() -> dict[Function, Any]:
    """Return each function and method that may be mutated, with the object that wraps it."""
    found: dict[Function, Any] = {}
    for path in Tree.running().sources():
        if path.startswith("core/") and not path.startswith(LEFT_ALONE):
            name = f"{PACKAGE}{path[4:-3].replace('/', '.')}".removesuffix(".__init__")
            with suppress(ImportError):  # the kernel needs numba
                found.update(_defined_in(import_module(name)))
    return found


def _defined_in(module: ModuleType) -> Iterator[tuple[Function, Any]]:
    members = list(vars(module).values())
    members += [x for kind in members if inspect.isclass(kind) for x in vars(kind).values()]
    for member in members:
        function = member.fget if isinstance(member, property) else inspect.unwrap(member)
        if inspect.isfunction(function) and function.__code__.co_filename == module.__file__:
            yield function, member


def _is_compiled(function: Function) -> bool:
    return hasattr(_functions()[function], "py_func")


def _in_place_of(original: Function, faulty: Function) -> ExitStack:
    """Give a function other code, until the stack is closed.

    A loop of the kernel then runs in Python, and only the functions that it calls as machine code.
    """
    stack, wrapper = ExitStack(), _functions()[original]
    if _is_compiled(original):
        names, caller = original.__globals__, import_module(KERNEL)
        called = [x for x in original.__code__.co_names if inspect.isfunction(names.get(x))]
        stack.enter_context(patch.dict(names, {x: _machine_code(names[x]) for x in called}))
        stack.enter_context(patch.object(caller, original.__name__, original))
    stack.callback(setattr, original, "__code__", original.__code__)
    original.__code__ = faulty.__code__
    getattr(wrapper, "cache_clear", lambda: None)()
    return stack


@cache
def _machine_code(function: Function) -> Any:
    import numba

    return numba.njit(function)
