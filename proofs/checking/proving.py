"""The Python functions `prove` and `holds`."""

import math
import os
import threading
from collections.abc import Mapping, Sequence
from copy import deepcopy
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from types import SimpleNamespace
from typing import Any, cast

from dynnikov.errors import InputError
from dynnikov.proofs.checking.load import Moves, home, load
from dynnikov.proofs.checking.plan import stored_check
from dynnikov.proofs.checking.results import Report
from dynnikov.proofs.checking.run import run
from dynnikov.proofs.checking.sources.checkout import IS_FRESH, Tree
from dynnikov.verify import Obligation, Settings, Status
from dynnikov.verify.solving.solvers import SMT_SOLVERS
from dynnikov.verify.testing.replay import replay

DEFAULT_TIMEOUT = 60.0

_LOCKS: dict[int, threading.RLock] = {}


def prove(
    moves: Moves = None,
    *,
    only: str | Sequence[str] = (),
    against: str | None = None,
    bound: int | None = None,
    punctures: int | None = None,
    solver: str = "z3",
    timeout: float = DEFAULT_TIMEOUT,
    smtlib: str | os.PathLike[str] | None = None,
    exit_first: bool = False,
) -> Report:
    """Check the imported package, or with `against` the working tree, and return the report.

    `moves` is a Python file, or a dict of functions by name. The other arguments are the options
    of `dynnikov prove`. Raises `InputError` where the command would exit with code 2.

    >>> prove(only="erase.decreases").status == "proved"
    True
    """
    settings = make_settings(solver, timeout, smtlib)
    only = (only,) if isinstance(only, str) else tuple(only)
    rest = only, against, bound, punctures, exit_first
    if not IS_FRESH and not isinstance(moves, Mapping):
        tree, running = home(moves, against), Tree.running()
        is_current = tree.is_running() if tree else not running.was_edited()
        # Forking beside other threads could copy a lock that one of them holds.
        if threading.active_count() > 1 or not is_current:
            file = None if moves is None else os.fspath(moves)
            return cast(
                Report, (tree or running).run("proofs.checking.run.run", settings, file, *rest)
            )
    with _lock():
        return run(settings, moves, *rest)


def holds(
    name: str,
    inputs: Mapping[str, Any],
    moves: Moves = None,
    *,
    checkout: str | os.PathLike[str] | None = None,
    against: str | None = None,
) -> bool:
    """Return whether the named check passes on these inputs, in plain Python with no solver.

    Inputs that do not meet its assumptions pass. `moves` and `against` are as for `prove`. With
    `checkout`, the code in that folder is asked. Raises `InputError` if the check cannot be run.

    >>> holds("erase.decreases", {"b0": -3, "b1": 5})
    True
    """
    tree = home(moves, against) if checkout is None else Tree.around(checkout)
    if checkout is not None and (tree is None or isinstance(moves, Mapping)):
        raise InputError(f"{checkout} must be a checkout of dynnikov, and the moves a file")
    if tree and not isinstance(moves, Mapping) and (checkout is not None or not tree.is_running()):
        file = None if moves is None else os.path.abspath(moves)
        question = str(tree.root), name, dict(inputs), file, against
        return bool(tree.run("proofs.checking.proving._holds_in", *question))
    with _lock():
        check = stored_check(load(moves, against), name, dict(inputs))
    claim = check.claim
    examples = [claim.parameters] if isinstance(claim, Obligation) else check.inputs()
    needed = next(iter(examples), inputs)
    if inputs.keys() != needed.keys():
        raise InputError(f"{name} takes the inputs {', '.join(needed)}")
    if isinstance(claim, Obligation):
        record = replay(claim, {each: inputs[each] for each in needed})
        return record.holds is not False and not record.error
    outcome = claim([dict(inputs)])
    if outcome.missing and not outcome.held:
        raise InputError(f"{name} needs {outcome.missing}, which is not installed")
    if outcome.verdict and outcome.verdict.status == Status.UNDECIDED:
        raise InputError(f"cannot tell whether {name} holds: {outcome.verdict.reason}")
    return outcome.verdict is None


# An installed release 0.1 calls the next two functions by name, in the checkout that it checks.
def _holds_in(
    root: str, name: str, inputs: Mapping[str, Any], file: str | None, against: str | None
) -> bool:
    os.chdir(root)
    return holds(name, inputs, file, against=against)


def _prove(request: tuple[Any, ...], settings: Settings, exit_first: bool) -> Report:
    """Return a report that release 0.1 can unpickle, so with none of our other classes in it."""
    file, only, against, bound, punctures = request
    only = (only,) if isinstance(only, str) else only
    report = run(settings, file, only, against, bound, punctures, exit_first)
    results = [SimpleNamespace(name=x.name, status=x.status) for x in report.results]
    bare = object.__new__(Report)
    vars(bare).update(results=results, to_json=partial(deepcopy, report.to_json()))
    return bare


def _lock() -> threading.RLock:
    """Return this process's lock. A run changes global settings, so only one may go at a time."""
    return _LOCKS.setdefault(os.getpid(), threading.RLock())


def make_settings(solver: str, timeout: float, smtlib: str | os.PathLike[str] | None) -> Settings:
    if solver not in SMT_SOLVERS:
        raise InputError(f"unknown solver {solver!r}: choose from {', '.join(SMT_SOLVERS)}")
    if find_spec(solver) is None:
        raise InputError(f"{solver} is not installed: install dynnikov with the extra [{solver}]")
    if not 0 < timeout < math.inf:
        raise InputError("the time-out must be a positive number of seconds")
    if smtlib is not None:
        os.makedirs(smtlib, exist_ok=True)
    return Settings(solver, timeout, smtlib=None if smtlib is None else Path(smtlib))
