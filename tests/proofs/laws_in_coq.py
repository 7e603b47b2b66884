"""proofs/laws.v proves the laws with no axioms, and says of them what proofs/laws.py says.

This needs Coq, so `make prove-laws` runs it and `make test` does not.
"""

import ast
import re
import subprocess
from itertools import product
from random import Random

import pytest

from dynnikov.proofs import laws
from dynnikov.verify.steps import LAW

from support import ROOT

SOURCE = (ROOT / "proofs/laws.v").read_text(encoding="utf-8")
LAWS = {name: value for name, value in vars(laws).items() if hasattr(value, LAW)}
NOWHERE = 0, 9, True
NEARBY = list(product((laws.CIRCLE, 0, 1, 2), range(-1, 2), (True, False)))
PRELUDE = f"""
From Coq Require Import List ZArith.
Require Import laws.
Import ListNotations.
Set Printing Depth 1000000.
Definition lookup {{A}} (table : list (Point * A)) default point :=
  match find (fun row => if point_eq_dec (fst row) point then true else false) table with
  | Some row => snd row | None => default end.
Definition region (r : Z * list (Z * Z)) : Region :=
  (fst r, fun row => nth (Z.to_nat row) (snd r) (0, 0)).
Definition nowhere : Point := ({NOWHERE[0]}, {NOWHERE[1]}, true).
Definition draw p l table := Build_Graph (region p) (region l) (lookup table (nowhere, nowhere)).
Definition mapping table := lookup table nowhere.
"""


def coqc(folder, name, text):
    (folder / f"{name}.v").write_text(text, encoding="utf-8")
    done = subprocess.run(["coqc", f"{name}.v"], cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def assumptions(folder, text):
    """Compile a file, and return what Coq says is assumed by all that it declares."""
    coqc(folder, "laws", text)
    index = (folder / "laws.glob").read_text(encoding="utf-8")
    declared = re.findall(r"^(?!binder|var|sec|mod|not)[a-z]+ \S+ (\S+) (\S+)$", index, re.M)
    names = [f"laws.{module}.{name}".replace(".<>", "") for module, name in declared]
    mentions = "".join(f"let _ := @{name} in " for name in names)
    audit = f"Require laws. Definition whole := {mentions}tt. Print Assumptions whole."
    return coqc(folder, "audit", audit)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A folder with the compiled proofs, which have been seen to use no axiom."""
    folder = tmp_path_factory.mktemp("coq")
    assert assumptions(folder, SOURCE) == "Closed under the global context\n"
    return folder


@pytest.mark.parametrize(
    "gap",
    [
        "Axiom gap : False.",
        "Lemma gap : False. Admitted.",
        "Unset Guard Checking. Fixpoint gap (n : nat) : False := gap n.",
    ],
)
def test_a_gap_in_a_proof_is_found(gap, tmp_path):
    assert "laws.gap" in assumptions(tmp_path, f"Lemma whole : True. trivial. Qed.\n{gap}")


def test_each_law_is_a_theorem_about_the_functions_that_are_compared(folder):
    statements = {
        "arrow": "forall g l, arrow_claim g l = true",
        "empty": "forall g, ~ In false (empty_premises g) -> empty_claim g = true",
        "matching": "forall o n c f b, ~ In false (matching_premises o n c f b) -> "
        "matching_claim o n c = true",
        "euclid": "forall x y u v, euclid_claim x y u v = true",
        "repetition": "forall S G equal step (s : S) (g : G) n, (forall x, equal x x = true) -> "
        "repetition_claim equal step s g n = true",
    }
    assert list(statements) == list(LAWS)
    assert re.findall(r"^Theorem (\w+)", SOURCE, re.M) == ["piece_is_component", *LAWS]
    checks = (f"Check ({name} : {statement}).\n" for name, statement in statements.items())
    coqc(folder, "statements", PRELUDE + "".join(checks))


# A graph is given by tables, so that both languages can be handed the same one.


def draw(points, labels, arrows):
    def ends(label):
        return next((pair for key, pair in arrows if key == label), (NOWHERE, NOWHERE))

    return (points[0], lambda row: points[1][row]), (labels[0], lambda row: labels[1][row]), ends


def members(region):
    rows, spans = region
    places = ((row, x) for row in range(rows) for x in range(*spans[row]))
    return [(*place, flag) for place in places for flag in (True, False)]


def random_region(random):
    """Some rows are empty, or run backwards, or lie past the number of rows."""
    lows = (random.randint(-1, 0) for _ in range(3))
    spans = tuple((low, low + random.choice((-1, 0, 1, 1, 2))) for low in lows)
    return random.choice((-1, 0, 1, 1, 2, 2)), spans


def random_graph(random):
    points, labels = random_region(random), random_region(random)
    ends = members(points) * 8 + random.sample(NEARBY, 2)
    used = random.sample(NEARBY, random.choice((6, 12, 24)))
    return draw, (points, labels, tuple((x, tuple(random.choices(ends, k=2))) for x in used))


def components(graph):
    found = {}
    for point in members(graph[1][0]):
        found.setdefault(laws.piece(graph, point), []).append(point)
    return list(found.values())


def random_matching(random):
    """Two graphs, by their indices, with circles and maps that are often right or nearly so."""
    pair, circles = random.sample(range(len(GRAPHS)), 2), random.choice((-1, 0, 0, 1, 1, 2))
    old, new = (components(GRAPHS[index]) for index in pair)
    new += [[(laws.CIRCLE, x, flag)] for x in range(circles) for flag in (True, False)]
    if random.random() < 0.3:  # Match single points, whatever the arrows do.
        old, new = ([[point] for each in side for point in each] for side in (old, new))
    if abs(len(old) - len(new)) > (random.random() < 0.3) or not (old or random.random() < 0.1):
        return random_matching(random)

    def table(sources, targets):
        targets = targets or [NEARBY]
        return tuple(
            (point, random.choice(targets[j % len(targets)] if random.random() < 0.97 else NEARBY))
            for j, component in enumerate(sources)
            for point in component
        )

    return *pair, circles, table(old, new), table(new, old)


GRAPHS = [random_graph(Random(seed)) for seed in range(60)]


def as_map(table):
    images = dict(table)
    return lambda point: images.get(point, NOWHERE), laws.no_hint, laws.no_hint


def term(value):
    if isinstance(value, list):
        return f"[{'; '.join(map(term, value))}]"
    if isinstance(value, tuple):
        return f"({', '.join(map(term, value))})"
    return f"({str(value).lower()})"


def graph_term(graph):
    points, labels, arrows = graph[1]
    regions = (term((rows, list(spans))) for rows, spans in (points, labels))
    return f"draw {' '.join(regions)} {term(list(arrows))}"


def computed(folder, expressions):
    """Return Coq's values of these expressions, in which g0, g1, ... are the graphs."""
    text = PRELUDE + f"Definition nearby : list Point := {term(NEARBY)}.\n"
    text += "".join(f"Definition g{j} := {graph_term(x)}.\n" for j, x in enumerate(GRAPHS))
    text += "".join(f"Compute {each}.\n" for each in expressions)
    values = re.findall(r"= (.*?)\n +: ", coqc(folder, "cases", text), re.S)
    assert len(values) == len(expressions)
    return [ast.literal_eval(value.replace(";", ",").title()) for value in values]


@pytest.fixture
def evaluate(monkeypatch):
    """A function that returns whether a law's premises hold, and its claim even if they do not."""
    premises = []
    monkeypatch.setattr(laws, "assume", premises.append)

    def run(law, *arguments):
        premises.clear()
        claim = law(*arguments)
        return all(premises), claim

    return run


def renumbered(numbers):
    """Only which points share a number matters."""
    return [numbers.index(number) for number in numbers]


def test_the_components_the_law_of_arrows_and_the_empty_graph(folder, evaluate):
    parts = "pieces g, map (piece g) nearby, map (arrow_claim g) nearby, empty_premises g, "
    parts += "empty_claim g, map (fun label => arrow_holds g label (fun _ _ => false)) nearby"
    answers = computed(folder, [f"let g := g{j} in ({parts})" for j in range(len(GRAPHS))])
    for graph, answer in zip(GRAPHS, answers, strict=True):
        pieces, numbers, arrows, premises, is_empty, no_arrows = answer
        assert laws.pieces(graph) == pieces
        assert renumbered([laws.piece(graph, x) for x in NEARBY]) == renumbered(numbers)
        assert [evaluate(laws.arrow, graph, x) for x in NEARBY] == [(True, x) for x in arrows]
        assert [laws.arrow_holds(graph, x, lambda *_: False) for x in NEARBY] == no_arrows
        assert evaluate(laws.empty, graph) == (all(premises), is_empty)
    assert {answer[0] for answer in answers} >= set(range(5))


def test_the_law_of_matching(folder, evaluate):
    cases = [random_matching(Random(seed)) for seed in range(400)]
    questions = []
    for old, new, circles, *tables in cases:
        sides = f"g{old} g{new} {term(circles)}"
        maps = " ".join(f"(mapping {term(list(table))})" for table in tables)
        questions.append(f"(matching_premises {sides} {maps}, matching_claim {sides})")
    answers = computed(folder, questions)
    for (old, new, circles, *tables), (premises, claim) in zip(cases, answers, strict=True):
        outcome = evaluate(laws.matching, GRAPHS[old], GRAPHS[new], circles, *map(as_map, tables))
        assert outcome == (all(premises), claim)
    # Each premise is somewhere the only one to fail, so neither file can lack it unseen.
    alone = {premises.index(False) for premises, _ in answers if premises.count(False) == 1}
    assert alone == set(range(len(answers[0][0])))
    assert {case[2] for case, (x, _) in zip(cases, answers, strict=True) if all(x)} == {0, 1, 2}


def test_euclids_law(folder, evaluate):
    box = list(range(-4, 5))
    fours = f"let box := {term(box)} in list_prod (list_prod (list_prod box box) box) box"
    both = "fun '(x, y, u, v) => (is_euclid_step x y u v, euclid_claim x y u v)"
    (answers,) = computed(folder, [f"map ({both}) ({fours})"])
    for four, (is_step, claim) in zip(product(box, repeat=4), answers, strict=True):
        assert (laws.is_euclid_step(*four), evaluate(laws.euclid, *four)) == (
            is_step,
            (True, claim),
        )


def test_the_law_of_repetition(folder, evaluate):
    def step(state, given, k):
        return 3 * state + given * k + 1

    cases = list(product((-1, 2), (0, 5), range(-2, 5)))
    same = "(fun state given k => 3 * state + given * k + 1)"
    given = (f"{same} {' '.join(map(term, case))}" for case in cases)
    answers = computed(folder, [f"(repeated {x}, repetition_claim Z.eqb {x})" for x in given])
    for case, (state, claim) in zip(cases, answers, strict=True):
        assert laws.repeated(step, *case) == state
        assert evaluate(laws.repetition, step, *case) == (True, claim)
