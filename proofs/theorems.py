"""The argument as a whole: each theorem, and the obligations and trusted steps that it rests on."""

from dynnikov.verify.theorems import Theorem, Trusted

PICTURE = Trusted("picture", "the strand picture is what the coordinates mean")
INDUCTION = Trusted(
    "induction", "along the strips, and along the loop that repeats the proved step"
)
LANDMARKS = Trusted(
    "simulation", "pictures that agree between landmarks have the same closed paths"
)
EUCLID = Trusted("gcd", "Euclid's laws: a Euclid step keeps the gcd, and gcd(x, 0) = |x|")
TRANSLATOR = Trusted("translator", "its terms mean what the Python that it read means")
SOLVER = Trusted("solver", "its answer 'unsatisfiable' is right")
BOOKKEEPING = Trusted(
    "bookkeeping", "the loops that feed the proved steps and add up their results"
)
COMPILER = Trusted(
    "compiler", "numba's machine code means what the Python means, short of overflow"
)
TOOLS = (TRANSLATOR, SOLVER)

COORDINATES = Theorem(
    "coordinates",
    "The intersection numbers are non-negative and give back (a; b)",
    ("coordinates.", "central.", *TOOLS),
)
ACTION = Theorem(
    "action",
    "The update rules are an action of the braid group, by Euclid steps on three punctures",
    ("braid.", "euclid.", *TOOLS),
)
POWERS = Theorem(
    "powers",
    "In a spiral, a power of one generator is a translation",
    ("twists.", INDUCTION, BOOKKEEPING, *TOOLS),
)
UNTWISTING = Theorem(
    "untwisting",
    "Untwisting is σ_i or σ_i⁻¹, formula by formula",
    ("untwist.is_generator.", "untwist.formula.", *TOOLS),
)
TERMINATION = Theorem(
    "termination",
    "Algorithm 9 stays central, and ends",
    (
        "extend.is_central",
        "cases.",
        "fill.",
        "erase.",
        "untwist.keeps_central.",
        "untwist.keeps_sum",
        "untwist.decreases.",
        "step.",
        INDUCTION,
        *TOOLS,
    ),
)
COST = Theorem(
    "cost",
    "Algorithm 9 makes O(nM) moves, on states whose integers are O(M)",
    (TERMINATION, "extend.adds_no_curve", "cost."),
)
WELL_FORMED = Theorem(
    "picture",
    "The strand picture is a union of closed paths that cross the arcs α and β as the paper says",
    (PICTURE, COORDINATES, "strands.picture.", "extend.", *TOOLS),
)
MOVES = Theorem(
    "moves",
    "Each move keeps the closed paths, apart from those that it reports erased",
    (WELL_FORMED, "strands.fill.", "strands.erase.", "strands.untwist.", LANDMARKS),
)
BRAIDS = Theorem(
    "braids",
    "Each braid generator keeps the number of closed paths",
    (WELL_FORMED, "strands.sigma.", "braid.", LANDMARKS),
)
STEP_FIVE = Theorem(
    "step five",
    "On three punctures, Step 5 gives the number of closed paths",
    (MOVES, TERMINATION, "strands.three.", "euclid.count_is_gcd", EUCLID),
)
FAST = Theorem(
    "fast count",
    "The default count, by two stacks and then bands, is the number of closed paths",
    (MOVES, "stacks.", "bands.", INDUCTION, BOOKKEEPING),
)
KERNEL = Theorem(
    "kernel",
    "The compiled kernel makes only proved moves, and under its guard nothing overflows",
    (FAST, "kernel.", COMPILER),
)
MAIN = Theorem(
    "main",
    "For every n and all integers, Algorithm 9 ends and returns the number of closed paths",
    (PICTURE, INDUCTION, LANDMARKS, TERMINATION, MOVES, STEP_FIVE),
)

THEOREMS = (
    COORDINATES,
    ACTION,
    POWERS,
    UNTWISTING,
    TERMINATION,
    COST,
    WELL_FORMED,
    MOVES,
    BRAIDS,
    STEP_FIVE,
    FAST,
    KERNEL,
    MAIN,
)
