"""Write recorded/. Run it with the released commit installed: see README.md."""

import json
import pickle
import pkgutil
import re
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

import dynnikov as package
from dynnikov.proofs import prove

from released.surface import MOVES, RECORDED, add_bug, fields, flags, parameters
from support import ROOT, dynnikov

RELEASE = "84a82dd"
MODULES = ["", ".moves", ".braid", ".proofs", ".verify", ".cli"]
"""Those with an __all__."""
DOCUMENTED = [
    "errors.InputError",
    "proofs.registry.obligation",
    "proofs.specification.can_untwist",
]
COMMANDS = ["count", "components", "act", "explain", "draw", "prove", "mutate"]

EXAMPLE = "-1,-2,-2,1;-1,2,-2,2"
LAMINATIONS = f"{EXAMPLE}\n0;5\n2;4\n1,0;-{10**30},{10**30}\n"
NOTATIONS = r"""-1,2;0,4
(-1, 2; 0, 4)
-1,2,0,4
-1 2 0 4
-1;2;0;4
[-1, 2, 0, 4]
[[-1,2],[0,4]]
(-1,2),(0,4)
a = [-1,2], b = [0,4]
{"a": [-1,2], "b": [0,4]}
{"a1": -1, "a2": 2, "b1": 0, "b2": 4}
{"coords": [-1, 2, 0, 4]}
(( -1 2 0 4 ))
(( -1 2 0 4 ))*
(−1, 2 ; 0, 4)
$\rho(L) = (-1,\,2\,;\,0,\,4)$
-1.0000000e+00 2.0 0 4.0
"""
WORDS = ["1 -2 3", "1,-2,3", "[1, -2, 3]", "< 1 -2 3 >", "s1 s2^-1 s3", "-1^3", "((1 2)^3 -1)^-2"]
WORDS += [r"\sigma_1\sigma_2^{-1}\sigma_3"]

# What is kept of a run besides its exit code, then its arguments, then its standard input.
RUNS = [
    ("text", f"count '{EXAMPLE}'", ""),
    ("text", "count 1 2 3 4", ""),
    ("text", "count", LAMINATIONS),
    ("text", "count -", LAMINATIONS),
    ("text", "count --method auto --file -", LAMINATIONS),
    ("text", "count --method paper --max-moves 5 '1,0;-100,100'", ""),
    ("text", "count", "0;2\n1,2,x,4\n0;5\n"),
    ("text", "count '0;0'", ""),
    ("text", "count --file absent.txt", ""),
    ("values", "count --json", NOTATIONS),
    ("values", "count --json", "Two runs\nname,a1,b1,a2,b2\nfirst,1,-3,1,3\nsecond,0,2,0,0\n"),
    ("values", f"count --method paper --json '{EXAMPLE}'", ""),
    ("text", "components --file -", LAMINATIONS),
    ("values", "components --json", LAMINATIONS),
    *(("text", f"act '{word}' '{EXAMPLE}'", "") for word in WORDS),
    ("text", "act --convention braidlab 1 '(( 0 -1 ))'", ""),
    ("text", "act '1 3' '0;1'", ""),
    ("values", "act '(1 -2)^50' --convention paper --json --file -", LAMINATIONS),
    ("values", f"explain --json '{EXAMPLE}'", ""),
    ("values", "explain --json --max-moves 1 --file -", "1,0;-5000,5000"),
    ("files", f"explain '{EXAMPLE}'", ""),
    ("files", f"explain '{EXAMPLE}' -o run.html", ""),
    ("files", f"explain '{EXAMPLE}' --output run.html", ""),
    ("fields", "draw --json --file - --output out.svg", EXAMPLE),
    ("fields", f"draw --json '{EXAMPLE}'", ""),
    ("files", f"draw '{EXAMPLE}' -o out.svg", ""),
    ("files", f"draw '{EXAMPLE}' -o out.png", ""),
    ("fields", "prove --list --json", ""),
    ("fields", "prove --only erase --only fill --json --timeout 100 --solver z3", ""),
    ("files", "prove --only erase.decreases --verbose --junit out.xml --smtlib queries", ""),
    ("files", "prove --only erase.decreases -v --solver cvc5", ""),
    ("fields", "prove --bound 3 --punctures 4 --json", ""),
    ("fields", "prove --moves right.py --only same --json", ""),
    ("fields", "prove --moves wrong.py --only same --json --emit-test test_bug.py", ""),
    ("fields", "prove --moves opaque.py --only same --json", ""),
    ("files", "prove --only nothing", ""),
    ("fields", "mutate --list --json --only erase.", ""),
    ("fields", "mutate --only erase.2 --json --junit out.xml --timeout 100 --solver z3", ""),
    ("files", "mutate --show erase.2", ""),
    ("files", "--version", ""),
    ("files", "nothing", ""),
]

EXPRESSIONS = [
    "example",
    "str(example), example.a, example.b, example.punctures",
    "Lamination(a=[1], b=[2]), Lamination.parse(text='1;2')",
    "Lamination.round_curve(2, 3, punctures=4)",
    "Lamination.from_intersection_numbers(*example.intersection_numbers())",
    "Lamination.from_curver(example.to_curver())",
    "example.count(), example.count('auto'), example.count(method='paper')",
    "example.components()",
    "[curve.enclosed_punctures() for curve in example.components()]",
    "example.act('(1 -2)^9'), example.act([1, -2]), example.act('1', convention='braidlab')",
    "example.intersection_numbers(), example.minimal_length(), example.axis_crossings()",
    "example.extended(), example.complexity()",
    "[(move.kind, move.i, move.a, move.b, move.erased) for move in example.trace()]",
    "tuple(next(example.trace()))",
    "example.to_svg()[:4], example._repr_svg_()[:4]",
    "count_many([[4, 6], example, [1, 0, -10**30, 10**30]], threads=1)",
    "issubclass(InputError, ValueError)",
    "moves.fill((0, 1, 0), (-1, 0, 1), 1), moves.erase(-2, 3), moves.untwist(3, 1, -2, 4)",
    "braid.sigma(3, 1, -2, 4), braid.sigma_inverse(3, 1, -2, 4)",
    "braid.sigma_first(3, -2), braid.sigma_first_inverse(3, -2)",
    "braid.sigma_last(3, -2), braid.sigma_last_inverse(3, -2)",
    "[str(verify.Status[name]) for name in ('PROVED', 'REFUTED', 'UNDECIDED')]",
    "verify.agree(1, 1), verify.agree(1, 2), verify.assume(True)",
    "proofs.prove(only='erase.decreases').status == 'proved'",
    "proofs.prove({'erase': moves.erase}, only=['same']).to_json()['replaced']",
]
PRELUDE = f"""
from dynnikov import InputError, Lamination, braid, count_many, moves, proofs, verify
example = Lamination.parse({EXAMPLE!r})
"""


def save(name, value):
    """JSON with one line for each item, so that a new case is a small diff."""
    if isinstance(value, dict):
        lines, ends = [f"{json.dumps(key)}: {json.dumps(x)}" for key, x in value.items()], "{}"
    else:
        lines, ends = map(json.dumps, value), "[]"
    (RECORDED / name).write_text("\n".join([ends[0], ",\n".join(lines), ends[1], ""]))


def record_python():
    exports = {f"dynnikov{x}": pkgutil.resolve_name(f"dynnikov{x}").__all__ for x in MODULES}
    names = [f"{module}.{name}" for module in exports for name in exports[module]]
    names += [f"dynnikov.{name}" for name in DOCUMENTED]
    names += [f"dynnikov.Lamination.{x}" for x in dir(package.Lamination) if x[0] != "_"]
    names += [f"dynnikov.Move.{name}" for name in package.Move._fields]
    names += ["dynnikov.proofs.Report.status", "dynnikov.proofs.Report.to_json"]
    names += ["dynnikov.verify.Obligation.statement", "dynnikov.verify.Obligation.parameters"]
    # Users receive these and do not build them, or Python defines their constructors.
    unbuilt = ("Report", "Status", "InputError")
    signatures = {}
    for name in names:
        thing = pkgutil.resolve_name(name)
        is_called = callable(thing) and not name.endswith(unbuilt)
        signatures[name] = parameters(thing) if is_called else None
    save("exports.json", exports)
    save("signatures.json", signatures)
    exec(PRELUDE, scope := {})
    (RECORDED / "prelude.py").write_text(PRELUDE.lstrip())
    save("expressions.json", {text: repr(eval(text, scope)) for text in EXPRESSIONS})
    page = git("show", f"{RELEASE}:docs/architecture.md").decode()
    (RECORDED / "lemma.py").write_text(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1])


def record_commands():
    save("flags.json", {x: sorted(flags(dynnikov(x, "--help").stdout)) for x in COMMANDS})
    runs = []
    for kept, line, stdin in RUNS:
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree(MOVES, folder, dirs_exist_ok=True)
            done = dynnikov(*shlex.split(line), stdin=stdin, cwd=folder)
            files = {x.relative_to(folder).as_posix() for x in Path(folder).rglob("*.*")}
        written = sorted(x for x in files if not (MOVES / x).exists() and "__pycache__" not in x)
        run = {"line": line, "stdin": stdin, "code": done.returncode, "files": written}
        if kept == "text":
            run["text"] = done.stdout
        elif kept == "values":
            run["values"] = [json.loads(row) for row in done.stdout.splitlines()]
        elif kept == "fields":
            run["fields"] = sorted(set(fields(json.loads(done.stdout))))
        runs.append(run)
    save("runs.json", runs)


def record_stored():
    # The last has more digits than Python will print by default.
    text = f"{LAMINATIONS}3;-{'7' * 5000}\n"
    (RECORDED / "given.txt").write_text(text)
    for name, line, stdin in [
        ("act.txt", "act '1 -1'", text),
        ("act.jsonl", "act '1 -1' --json", text),
        ("count.jsonl", "count --json", text),
        ("components.jsonl", "components --json", text),
        ("explain.jsonl", "explain --json", EXAMPLE),
        ("draw.jsonl", "draw --json", EXAMPLE),
    ]:
        done = dynnikov(*shlex.split(line), stdin=stdin)
        done.check_returncode()
        (RECORDED / name).write_text(done.stdout, encoding="utf-8")
    laminations = [package.Lamination.parse(line) for line in text.splitlines()]
    (RECORDED / "str.txt").write_text("".join(f"{x}\n" for x in laminations))
    values = {"lamination": laminations[0], "moves": list(laminations[0].trace())}
    for protocol in (0, 2, 4, 5):
        (RECORDED / f"protocol{protocol}.pickle").write_bytes(pickle.dumps(values, protocol))


def record_obligations():
    proved = prove().to_json()["obligations"]
    save("witnesses.json", {each["name"]: each["witness"] for each in proved})
    faulty = prove(MOVES / "wrong.py").to_json()["obligations"]
    found = {x["name"]: x["counterexample"]["inputs"] for x in faulty if x["counterexample"]}
    save("counterexamples.json", found)


def record_emitted_tests(folder):
    """A bug in a --moves file gives calls, and one in the package gives obligations."""
    installed = shutil.copytree(Path(package.__file__).parent, folder / "faulty" / "dynnikov")
    add_bug(installed / "moves.py")
    faulty = {"PYTHONPATH": str(installed.parent)}
    wrong = (MOVES / "wrong.py").read_text()
    bystander = "from dynnikov.braid import sigma as rule\ndef sigma(*window): return rule(*window)"
    for name, moves, only, env in [
        ("calls", wrong, ["same"], {}),
        ("obligations", None, ["erase", "step", "bounded"], faulty),
        ("obligations_with_moves", bystander, ["same", "erase"], faulty),
    ]:
        options = [f"--only={prefix}" for prefix in only]
        if moves:
            (folder / "my_moves.py").write_text(moves)
            options += ["--moves", "my_moves.py"]
        emitted = f"emitted_{name}.py"
        dynnikov("prove", *options, "--emit-test", emitted, cwd=folder, env=env)
        shutil.copy(folder / emitted, RECORDED)


def git(*arguments):
    return subprocess.check_output(["git", *arguments], cwd=ROOT)


if __name__ == "__main__":
    moves_file = Path(package.__file__).with_name("moves.py")
    assert not moves_file.is_relative_to(ROOT), "install the released commit, not this checkout"
    RECORDED.mkdir(exist_ok=True)
    record_python()
    record_commands()
    record_stored()
    record_obligations()
    with tempfile.TemporaryDirectory() as scratch:
        record_emitted_tests(Path(scratch))
    git("archive", "--output", RECORDED / "core.tar.gz", RELEASE, "core")
