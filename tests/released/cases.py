"""What each release was asked when it was recorded. The second was asked all that the first was."""

from typing import NamedTuple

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


class Cases(NamedTuple):
    commands: list[str]
    documented: list[str]
    """The names that the docs offer, beside those of each __all__."""
    runs: list[tuple[str, str, str]]
    prelude: str
    expressions: list[str]
    claims: list[str]
    """From the examples of docs/architecture.md, and from user_proofs.py."""
    refuted: tuple[str, ...]
    """The prefixes of the obligations whose counterexamples are kept. Empty for all."""


FIRST = Cases(
    commands=["count", "components", "act", "explain", "draw", "prove", "mutate"],
    documented=[
        "errors.InputError",
        "proofs.registry.obligation",
        "proofs.specification.can_untwist",
    ],
    runs=RUNS,
    prelude=PRELUDE,
    expressions=EXPRESSIONS,
    claims=["lemma.untwist_keeps_a_between"],
    refuted=(),
)

STEPS = ["use", "show", "identify", "hide", "by_contract", "invariant", "law", "opaque", "lemma"]
LAWS = ["piece", "pieces", "arrow", "empty", "matching", "euclid"]
USER_CLAIMS = ["with_a_hidden_function", "with_a_law", "without_the_law", "with_an_invariant"]
LATER_WORDS = ["{6, {1, -2}}", "BR[3,{1,-2}]", "braid([1 -2], 3)", "B([1, -2])", "aBc", "σ₁σ₂⁻¹"]
LATER_WORDS += ["s1*s2/s3", "[1,[3,2,-3],2]", "(1 2)^5000000", ""]
CURVE, ROUND = "1,-2;-1,0", "0,0;-1,1"
TABLE = "id,w,x,y,z\n7,1,-1,-2,0\n"
"""Its one lamination is CURVE, interleaved."""
READING = "--file - --order interleaved --columns w,x,y,z"
LATER_RUNS = [
    *(("text", f"act '{word}' '{EXAMPLE}'", "") for word in LATER_WORDS),
    ("text", "act --convention sage 's0*s1^-1' '0;-1'", ""),
    ("text", "act --convention curver S_2.s_1 '0;-1'", ""),
    ("text", f"act --word-file - '{EXAMPLE}'", "# a column\n1\n-2\n3\n"),
    ("text", f"relax '{CURVE}'", ""),
    ("text", f"intersect '{ROUND}' '{CURVE}'", ""),
    ("values", f"intersect --json '{ROUND}' '{CURVE}'", ""),
    ("text", f"intersect '{CURVE}' '{ROUND}' '0,0;2,0'", ""),
    ("text", f"twist '{CURVE}' '{ROUND}' --power -1000000", ""),
    ("text", "equal '1 2 1' '2 1 2'", ""),
    ("text", "equal '(1 2)^3' ''", ""),
    ("text", "equal ae ea", ""),
    ("text", "equal '1 0' 1", ""),
    ("values", "equal --json --convention sage 's0*s1' '1 2'", ""),
    *(
        ("text", f"{command} {READING}", TABLE)
        for command in ("count", "components", "act 1", "relax", "intersect", f"twist '{ROUND}'")
    ),
    *(
        ("values", f"{command} --json --rows", "[1 -2 -1 0; 0 0 -1 1]")
        for command in ("count", "components", "act 1", "relax", "intersect", f"twist '{ROUND}'")
    ),
    ("values", f"explain --json --rows {READING}", TABLE),
    ("fields", f"draw --json --rows {READING}", TABLE),
    ("fields", "prove --only tested.components --only erase --coverage --json", ""),
    ("fields", "prove --moves wrong.py --only same -x --json", ""),
    ("files", "prove --moves wrong.py --only same.erase --exit-first", ""),
]
LATER_EXPRESSIONS = [
    "example.flat(), example.flat(order='interleaved')",
    "Lamination.parse('1,-1,-2,0', order='interleaved')",
    "Lamination([1, -2], [-1, 0]).relax()",
    "example.intersection(other=example.act('1 -2'))",
    "example.twist(Lamination.round_curve(2, 3, punctures=6), power=-10**20)",
    "example.act('S_2.s_1', 'curver'), example.act('s0', convention='sage')",
    "count_many([{'x': 4, 'y': 6, 'z': 1}], order='interleaved', columns=['x', 'y'])",
    "braids_equal('1 2 1', [2, 1, 2]), braids_equal(u='s0', v='2', convention='sage')",
    "issubclass(InputWarning, UserWarning)",
    "proofs.prove(only='erase', exit_first=True).to_json()['skipped']",
]
SECOND = Cases(
    commands=[*FIRST.commands, "relax", "intersect", "twist", "equal"],
    documented=[
        *FIRST.documented,
        "errors.InputWarning",
        *(f"verify.steps.{name}" for name in STEPS),
        *(f"proofs.laws.{name}" for name in LAWS),
    ],
    runs=RUNS + LATER_RUNS,
    prelude=f"\nfrom dynnikov import InputWarning, braids_equal{PRELUDE}",
    expressions=EXPRESSIONS + LATER_EXPRESSIONS,
    claims=[*FIRST.claims, "loop.few_halvings", *(f"user_proofs.{x}" for x in USER_CLAIMS)],
    refuted=("same.", "erase.", "fill.", "untwist.keeps_sum", "count.", "twists.power"),
)
CASES = {"84a82dd": FIRST, "d5dd984": SECOND}
