"""Run the proofs."""

import math
import os
import threading
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from dynnikov.errors import InputError
from dynnikov.proofs.checking.plan import Moves, home, plan
from dynnikov.proofs.checking.results import Report
from dynnikov.proofs.checking.schedule import carry_out
from dynnikov.proofs.checking.sources.checkout import IS_FRESH, Tree
from dynnikov.support.digits import unlimited_digits
from dynnikov.verify import Settings
from dynnikov.verify.solving.solvers import SMT_SOLVERS
from dynnikov.verify.testing.replay import replay

DEFAULT_TIMEOUT = 60.0

_TURNS: dict[int, threading.RLock] = {}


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
    """What `dynnikov prove` does. `moves` is a Python file, or a dict of functions by name."""
    settings = make_settings(solver, timeout, smtlib)
    only = only if isinstance(only, str) else tuple(only)
    if not IS_FRESH and not isinstance(moves, Mapping):
        tree, running = home(moves, against), Tree.running()
        # Forking beside other threads could copy a lock that one of them holds.
        if tree or threading.active_count() > 1 or running.was_edited():
            file = None if moves is None else os.fspath(moves)
            request = file, only, against, bound, punctures
            return (tree or running).run(_prove, request, settings, exit_first)
    return _prove((moves, only, against, bound, punctures), settings, exit_first)


def _prove(request: tuple[Any, ...], settings: Settings, exit_first: bool) -> Report:
    with _turn(), unlimited_digits():
        return carry_out(plan(*request), settings, exit_first=exit_first)


def holds(
    name: str,
    inputs: Mapping[str, Any],
    moves: Moves = None,
    *,
    checkout: str | os.PathLike[str] | None = None,
    against: str | None = None,
) -> bool:
    """Whether an obligation holds on these inputs, in plain Python and with no solver.

    With `checkout`, it is asked of the code in that folder, and not of the installed code.
    """
    if checkout is not None or (against is not None and not IS_FRESH):
        tree = home(moves, against) if checkout is None else Tree.around(checkout)
        if checkout is not None and (tree is None or isinstance(moves, Mapping)):
            raise InputError(f"{checkout} must be a checkout of dynnikov, and the moves a file")
        if tree and not isinstance(moves, Mapping):
            file = None if moves is None else os.path.abspath(moves)
            return tree.run(_holds_in, str(tree.root), name, dict(inputs), file, against)
    bound = punctures = None
    if name.startswith("bounded."):
        bound, punctures = max(map(abs, (1, *inputs["a"], *inputs["b"]))), len(inputs["a"])
    with _turn():
        chosen = plan(
            moves, "changed." if name.startswith("changed.") else name, against, bound, punctures
        )
    tests = [trial.obligation for trial in chosen.trials]
    for obligation in (*chosen.obligations, *tests):
        if obligation.name == name:
            if inputs.keys() != obligation.parameters.keys():
                raise InputError(f"{name} takes the inputs {', '.join(obligation.parameters)}")
            if name in chosen.obstacles:
                raise InputError(chosen.obstacles[name])
            if obligation in tests:
                return bool(obligation.claim(**inputs))
            record = replay(obligation, {each: inputs[each] for each in obligation.parameters})
            return record.holds is not False and not record.error
    if name.startswith("changed."):  # the change was undone
        return True
    raise InputError(f"there is no obligation named {name!r}")


def _holds_in(
    root: str, name: str, inputs: Mapping[str, Any], file: str | None, against: str | None
) -> bool:
    os.chdir(root)
    return holds(name, inputs, file, against=against)


def _turn() -> threading.RLock:
    """A run changes settings of the whole process for a while, so threads take turns."""
    return _TURNS.setdefault(os.getpid(), threading.RLock())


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
