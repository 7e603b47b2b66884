"""The theorems. Each names the obligations that state it, and what it takes on trust.

The lemmas and laws under a theorem are not listed here. They are those that its proof used.
"""

from dynnikov.verify.theorems import Theorem, Trusted

PICTURE = Trusted("picture", "the strand picture is what the coordinates mean")
TRANSLATOR = Trusted("translator", "its terms mean what the Python that it read means")
SOLVER = Trusted("solver", "its answer 'unsatisfiable' is right")
TOOLS = (TRANSLATOR, SOLVER)

# These show that the extension, whose picture is counted, is the right one.
COORDINATES = Theorem(
    "coordinates",
    "The intersection numbers are non-negative and give back (a; b)",
    ("coordinates.", "central.", *TOOLS),
)
WELL_FORMED = Theorem(
    "picture",
    "The strand picture is a union of closed paths that cross the arcs α and β as the paper says",
    (PICTURE, COORDINATES, "strands.picture.", "strands.walk.", "extend.", *TOOLS),
)

MAIN = Theorem(
    "main",
    "For every n and all integers, the default count and Algorithm 9 each end, raise nothing, and "
    "return the number of closed paths",
    ("count.is_right", WELL_FORMED),
)
FAST = Theorem(
    "fast count",
    "The default count, by two stacks and then bands, is the number of closed paths",
    ("count.default", "stacks.", "bands.", "arithmetic.", WELL_FORMED),
)
PRINTED = Theorem(
    "algorithm",
    "Algorithm 9, as printed, returns the number of closed paths",
    ("strands.algorithm", "strands.step.", WELL_FORMED),
)
TERMINATION = Theorem(
    "termination",
    "Algorithm 9 stays central, and ends",
    (
        *("strands.algorithm", "cases.", "fill.", "erase.", "step."),
        *("untwist.keeps_central.", "untwist.keeps_sum", "untwist.decreases.", *TOOLS),
    ),
)
STEP_FIVE = Theorem(
    "step five",
    "On three punctures, Step 5 gives the number of closed paths",
    ("strands.three.", "euclid.count_is_gcd", PICTURE, *TOOLS),
)
MOVES = Theorem(
    "moves",
    "Each move keeps the closed paths, apart from those that it reports erased",
    (
        "strands.fill.",
        "strands.walk.",
        "strands.move.",
        "strands.erase.",
        "strands.untwist.",
        PICTURE,
        *TOOLS,
    ),
)
ACTION = Theorem(
    "action",
    "The update rules are an action of the braid group, by Euclid steps on three punctures",
    ("braid.", "euclid.", *TOOLS),
)
UNTWISTING = Theorem(
    "untwisting",
    "Untwisting is σ_i or σ_i⁻¹, formula by formula",
    ("untwist.is_generator.", "untwist.formula.", *TOOLS),
)
POWERS = Theorem(
    "powers",
    "The loop that applies a power of a generator ends, with what its letters give one by one",
    ("twists.", *TOOLS),
)
BRAIDS = Theorem(
    "braids",
    "For every n and every list of generators and their powers, the loop of `act` ends and raises "
    "nothing; unless a coordinate passes its limit, it gives what the letters give one by one, "
    "and keeps the number of closed paths",
    ("words.", "strands.sigma.", "braid.", WELL_FORMED),
)

# No count rests on the theorems below. Each is about single steps, or trusts how they add up.
COST = Theorem(
    "cost",
    "Algorithm 9 makes O(nM) moves, on states whose integers are O(M)",
    (
        *(TERMINATION, "extend.adds_no_curve", "cost."),
        Trusted("induction", "bounds on each move add up to a bound on the run"),
    ),
)
KERNEL_ARITHMETIC = Theorem(
    "kernel arithmetic",
    "The kernel's arithmetic makes only proved moves, and under its guard does not overflow",
    (
        *("kernel.extends.", "kernel.moves.", "kernel.guard.", "kernel.no_overflow.", *TOOLS),
        Trusted("compiler", "numba's machine code means what the admitted Python means"),
    ),
)
KERNEL = Theorem(
    "kernel",
    "The kernel's guard, extension and two stacks give a row its number of closed paths or hand it "
    "on, and loading, sweeping and unloading a lane keep that number, all with no overflow and no "
    "index out of range",
    ("kernel.state.", "kernel.row.", "kernel.lanes.", KERNEL_ARITHMETIC, WELL_FORMED),
)
GEOMETRY = Theorem(
    "geometry steps",
    "A generator commutes with adding spare loops, and keeps the strands that avoid a round "
    "curve about it; a carried puncture stays between its two strands",
    ("spiral.", "region.", "punctures.", "twists.jump", *TOOLS),
)

COUNTING = MAIN, FAST, PRINTED, STEP_FIVE, MOVES
"""With other moves these are checked again, whether they read those moves or not."""
THEOREMS = (
    *(COORDINATES, ACTION, POWERS, UNTWISTING, TERMINATION, COST, WELL_FORMED, MOVES, BRAIDS),
    *(STEP_FIVE, PRINTED, FAST, KERNEL_ARITHMETIC, KERNEL, GEOMETRY, MAIN),
)

OPERATIONS: dict[str, tuple[Theorem, ...]] = {
    "count": (MAIN, FAST, PRINTED, STEP_FIVE, TERMINATION, COST),
    "count_many": (KERNEL, KERNEL_ARITHMETIC),
    "components": (),
    "act": (ACTION, POWERS, BRAIDS),
    "braids_equal": (),
    "intersection": (GEOMETRY,),
    "twist": (GEOMETRY,),
    "relax": (GEOMETRY,),
    "coordinates": (COORDINATES, WELL_FORMED),
    "text": (),
}
"""The theorems that speak of each public operation. Each test names one operation, and while it
is refuted, those theorems are not reported as proved."""

MOVE_CLAIMS: dict[str, dict[str, tuple[str, ...]]] = {
    "fill": {
        "stays central": ("fill.keeps_central.",),
        "lowers the complexity": ("fill.decreases",),
        "keeps the count": ("strands.fill.",),
    },
    "erase": {
        "stays central": ("erase.keeps_central",),
        "lowers the complexity": ("erase.decreases",),
        "keeps the count": ("strands.erase.", "strands.move.keeps_paths"),
    },
    "untwist": {
        "stays central": ("untwist.keeps_central.", "untwist.keeps_sum"),
        "lowers the complexity": ("untwist.decreases.",),
        "keeps the count": ("strands.untwist.", "strands.move.keeps_paths"),
        "is its generator": ("untwist.is_generator.",),
        "formulas, by SymPy": ("untwist.formula.",),
    },
}
"""What the report shows of each move, with the obligations that state it."""
