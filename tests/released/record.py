"""Write one release's folder of recorded/. Run it with that release installed: see README.md."""

import json
import pickle
import pkgutil
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import dynnikov as package
from dynnikov.proofs import prove

from released.cases import CASES, EXAMPLE, FIRST, LAMINATIONS
from released.surface import (
    HERE,
    LAYERS,
    MOVES,
    add_bug,
    add_unproved_bug,
    commit_the_release,
    fields,
    flags,
    parameters,
    statuses,
)
from support import ROOT, dynnikov

RELEASE = sys.argv[1]
RECORDED = HERE / "recorded" / RELEASE
ASKED = CASES[RELEASE]
INSTALLED = Path(package.__file__).parent


def save(name, value):
    """JSON with one line for each item, so that a new case is a small diff."""
    if isinstance(value, dict):
        lines, ends = [f"{json.dumps(key)}: {json.dumps(x)}" for key, x in value.items()], "{}"
    else:
        lines, ends = map(json.dumps, value), "[]"
    (RECORDED / name).write_text("\n".join([ends[0], ",\n".join(lines), ends[1], ""]))


def record_archive():
    """The first release could not run in a checkout, so only its core/ is needed."""
    name, layers = ("core", ["core"]) if ASKED is FIRST else ("source", LAYERS)
    git("archive", "--output", RECORDED / f"{name}.tar.gz", RELEASE, *layers)


def record_python():
    modules = [
        ".".join(path.relative_to(INSTALLED.parent).with_suffix("").parts).removesuffix(".__init__")
        for path in sorted(INSTALLED.rglob("*.py"))
        if "\n__all__ = " in path.read_text()
    ]
    exports = {module: pkgutil.resolve_name(module).__all__ for module in modules}
    names = [f"{module}.{name}" for module in exports for name in exports[module]]
    names += [f"dynnikov.{name}" for name in ASKED.documented]
    names += [f"dynnikov.Lamination.{x}" for x in dir(package.Lamination) if x[0] != "_"]
    names += [f"dynnikov.Move.{name}" for name in package.Move._fields]
    names += ["dynnikov.proofs.Report.status", "dynnikov.proofs.Report.to_json"]
    names += ["dynnikov.verify.Obligation.statement", "dynnikov.verify.Obligation.parameters"]
    # Users receive these and do not build them, or Python defines their constructors.
    unbuilt = ("Report", "Status", "InputError", "InputWarning")
    signatures = {}
    for name in names:
        thing = pkgutil.resolve_name(name)
        is_called = callable(thing) and not name.endswith(unbuilt) and ".frames." not in name
        signatures[name] = parameters(thing) if is_called else None
    save("exports.json", exports)
    save("signatures.json", signatures)
    exec(ASKED.prelude, scope := {})
    (RECORDED / "prelude.py").write_text(ASKED.prelude.lstrip())
    save("expressions.json", {text: repr(eval(text, scope)) for text in ASKED.expressions})
    page = git("show", f"{RELEASE}:docs/architecture.md").decode()
    examples = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    for name, example in zip(("lemma.py", "loop.py"), examples, strict=False):
        (RECORDED / name).write_text(example)


def record_claims():
    save("claims.json", statuses(ASKED.claims, RECORDED))


def record_names():
    theorems = prove(only="erase.decreases").to_json()["theorems"]
    listing = json.loads(dynnikov("prove", "--list", "--json", cwd=INSTALLED).stdout)
    save("theorems.json", [each["name"] for each in theorems])
    save("tests.json", {x["name"]: {"a": [1, 0], "b": [-2, 2]} for x in listing.get("tests", [])})


def record_commands():
    save("flags.json", {x: sorted(flags(dynnikov(x, "--help").stdout)) for x in ASKED.commands})
    runs = []
    for kept, line, stdin in ASKED.runs:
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
    outputs = [
        ("act.txt", "act '1 -1'", text),
        ("act.jsonl", "act '1 -1' --json", text),
        ("count.jsonl", "count --json", text),
        ("components.jsonl", "components --json", text),
        ("explain.jsonl", "explain --json", EXAMPLE),
        ("draw.jsonl", "draw --json", EXAMPLE),
    ]
    if ASKED is not FIRST:
        outputs += [
            ("relax.txt", "relax", text),
            ("relax.jsonl", "relax --json", text),
            ("interleaved.txt", "act '1 -1' --order interleaved", text),
            ("twist.txt", "twist '0,0,0,0;1,0,0,0' --power 0", EXAMPLE),
            ("twist.jsonl", "twist '0,0,0,0;1,0,0,0' --power 0 --json", EXAMPLE),
        ]
    for name, line, stdin in outputs:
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
    faulty = prove(MOVES / "wrong.py", only=ASKED.refuted).to_json()["obligations"]
    found = {x["name"]: x["counterexample"]["inputs"] for x in faulty if x["counterexample"]}
    save("counterexamples.json", found)


def record_emitted_tests():
    with tempfile.TemporaryDirectory() as folder:
        emit_beside_the_package(Path(folder))
    if ASKED is not FIRST:
        emit_in_a_checkout("checkout", add_bug, ["same.erase", "erase.decreases"])
        emit_in_a_checkout("changed", add_unproved_bug, ["changed.", "tested.as_before"])


def emit_in_a_checkout(name, spoil, only):
    with tempfile.TemporaryDirectory() as folder:
        commit_the_release(RELEASE, Path(folder))
        spoil(Path(folder, "core"))
        emitted = f"emitted_{name}.py"
        options = [f"--only={prefix}" for prefix in only]
        dynnikov("prove", "--against", "HEAD", *options, "--emit-test", emitted, cwd=folder)
        shutil.copy(Path(folder, emitted), RECORDED)


def emit_beside_the_package(folder):
    """A bug in a --moves file gives calls, and one in the package gives obligations."""
    installed = shutil.copytree(INSTALLED, folder / "faulty" / "dynnikov")
    add_bug(installed)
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


PARTS = {
    "archive": record_archive,
    "python": record_python,
    "claims": record_claims,
    "names": record_names,
    "commands": record_commands,
    "stored": record_stored,
    "obligations": record_obligations,
    "emitted": record_emitted_tests,
}

if __name__ == "__main__":
    released = git("show", f"{RELEASE}:core/lamination.py")
    assert (INSTALLED / "lamination.py").read_bytes() == released, f"install {RELEASE} first"
    RECORDED.mkdir(exist_ok=True)
    for part in sys.argv[2:] or PARTS:
        PARTS[part]()
