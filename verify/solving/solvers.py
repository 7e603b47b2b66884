"""The back ends, behind one question: has this formula a model?"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from dynnikov.verify.solving.smtlib import Script, read_values
from dynnikov.verify.solving.terms import Bool, Term

Model = dict[Term, int]


class Undecided(Exception):
    """No answer: a time-out, an "unknown" or an error. Never a proof and never a refutation."""


class Solver(ABC):
    name: str

    @abstractmethod
    def solve(self, formula: Bool, wanted: Sequence[Term], seconds: float) -> Model | None:
        """The wanted values in some model, or None if there certainly is no model."""


class SmtSolver(Solver):
    @abstractmethod
    def start(self, milliseconds: int, is_linear: bool) -> Callable[[str], str]:
        """A fresh session, as a function from SMT-LIB commands to their output."""

    def solve(self, formula: Bool, wanted: Sequence[Term], seconds: float) -> Model | None:
        script = Script(formula, wanted)
        send = self.start(max(1, int(min(seconds, 2_000_000) * 1000)), script.is_linear)
        # Errors arrive as text among the output, so only an exact answer counts.
        answer = send(script.text).strip()
        if answer == "unsat":
            return None
        if answer == "sat":
            values = read_values(send(script.get_value)) if wanted else []
            return dict(zip(wanted, values, strict=True))
        if answer.startswith("unknown"):
            reason = send("(get-info :reason-unknown)").strip().removeprefix("(:reason-unknown ")
            timed_out = "time" in reason or "cancel" in reason
            raise Undecided("timed out" if timed_out else f"{self.name}: unknown ({reason}")
        raise Undecided(f"{self.name}: {answer}")


class Z3(SmtSolver):
    name = "z3"

    def start(self, milliseconds: int, is_linear: bool) -> Callable[[str], str]:
        import z3

        def send(commands: str) -> str:
            try:
                return str(z3.Z3_eval_smtlib2_string(_z3_context().ref(), commands))
            except z3.Z3Exception as error:
                return f"error: {error}"

        # On these queries the plain SMT core with the older simplex is two to three times faster.
        z3.set_param("tactic.default_tactic", "smt", "smt.arith.solver", 2 if is_linear else 6)
        send(f"(reset)(set-option :timeout {milliseconds})")
        return send


@cache
def _z3_context() -> Any:
    import z3

    z3.set_param("ctrl_c", False)
    return z3.Context()


class Cvc5(SmtSolver):
    name = "cvc5"

    def start(self, milliseconds: int, is_linear: bool) -> Callable[[str], str]:
        import cvc5

        manager = cvc5.TermManager()
        solver, symbols = cvc5.Solver(manager), cvc5.SymbolManager(manager)
        solver.setOption("produce-models", "true")
        solver.setOption("incremental", "false")
        solver.setOption("decision", "justification")  # much the fastest on nested ite
        # The library ignores "tlimit", which only cvc5's own command line enforces.
        solver.setOption("tlimit-per", str(milliseconds))

        def send(commands: str) -> str:
            parser = cvc5.InputParser(solver, symbols)
            parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, commands, "query")
            output = []
            try:
                while not (command := parser.nextCommand()).isNull():
                    output.append(command.invoke(solver, symbols))
            except RuntimeError as error:
                output.append(f"error: {error}")
            return "".join(output)

        return send


SMT_SOLVERS: dict[str, SmtSolver] = {"z3": Z3(), "cvc5": Cvc5()}
