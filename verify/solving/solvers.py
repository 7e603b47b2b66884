"""The back ends, behind one question: has this formula a model?"""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from dynnikov.verify.solving.smtlib import Script, read_values
from dynnikov.verify.solving.terms import Bool, Term

Model = dict[Term, int]


class Undecided(Exception):
    """No answer: a time-out, an "unknown" or an error. Never a proof and never a refutation."""


class Solver(ABC):
    name: str

    @abstractmethod
    def solve(self, formula: Bool, wanted: Sequence[Term], seconds: float) -> Model | None:
        """Return the wanted values in some model, or None if there certainly is no model."""


class Z3(Solver):
    """The default solver. Its options are set by calls, since SMT-LIB text sets them globally."""

    name = "z3"
    _thread = threading.local()

    def solve(self, formula: Bool, wanted: Sequence[Term], seconds: float) -> Model | None:
        import z3

        script = Script(formula, wanted)
        if not hasattr(self._thread, "context"):  # making one costs as much as a small query
            self._thread.context = z3.Context()
        try:
            # Here the plain SMT core with the older simplex is two to three times faster.
            solver = z3.Tactic("smt", self._thread.context).solver()
            solver.set("arith.solver", 2 if script.is_linear else 6)
            solver.set(auto_config=False, timeout=_milliseconds(seconds), ctrl_c=False)
            solver.from_string(script.text)
            answer = solver.check()
            if answer == z3.unsat:
                return None
            if answer != z3.sat:
                raise _unknown(self.name, solver.reason_unknown())
            model = solver.model()
            values = {symbol.name(): model[symbol] for symbol in model.decls()}
            # A variable that the model leaves out may have any value.
            names = script.get_value.split("|")[1::2]
            pairs = (f"(x {values[x].sexpr() if x in values else 0})" for x in names)
            return dict(zip(wanted, read_values(f"({' '.join(pairs)})"), strict=True))
        except z3.Z3Exception as error:
            raise Undecided(f"{self.name}: error: {error}") from None


class Cvc5(Solver):
    name = "cvc5"

    def solve(self, formula: Bool, wanted: Sequence[Term], seconds: float) -> Model | None:
        script, send = Script(formula, wanted), self._start(_milliseconds(seconds))
        # Errors arrive as text among the output, so only an exact answer counts.
        answer = send(script.text).strip()
        if answer == "unsat":
            return None
        if answer == "sat":
            values = read_values(send(script.get_value)) if wanted else []
            return dict(zip(wanted, values, strict=True))
        if answer.startswith("unknown"):
            reason = send("(get-info :reason-unknown)").strip().removeprefix("(:reason-unknown ")
            raise _unknown(self.name, reason.removesuffix(")"))
        raise Undecided(f"{self.name}: {answer}")

    def _start(self, milliseconds: int) -> Callable[[str], str]:
        """Start a session, and return it as a function from SMT-LIB commands to their output."""
        import cvc5

        manager = cvc5.TermManager()
        solver, symbols = cvc5.Solver(manager), cvc5.SymbolManager(manager)
        solver.setOption("produce-models", "true")
        solver.setOption("incremental", "false")
        solver.setOption("decision", "stoponly")  # much the fastest on nested ite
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


def _milliseconds(seconds: float) -> int:
    return max(1, int(min(seconds, 2_000_000) * 1000))


def _unknown(solver: str, reason: str) -> Undecided:
    timed_out = "time" in reason or "cancel" in reason
    return Undecided("timed out" if timed_out else f"{solver}: unknown ({reason})")


SMT_SOLVERS: dict[str, Solver] = {"z3": Z3(), "cvc5": Cvc5()}
