"""The main theorem: what `Lamination.count` returns is the number of closed paths."""

from dynnikov.algorithm import count_as_printed
from dynnikov.counting.default import count
from dynnikov.counting.stacks import simplify_all
from dynnikov.counting.sweep import count_by_bands
from dynnikov.extended import Vector, extend, is_central
from dynnikov.lamination import METHODS, Lamination
from dynnikov.proofs.bands.sweep import sweep_counts_the_paths
from dynnikov.proofs.fast.stacks import stacks_keep_the_count
from dynnikov.proofs.paper.coordinates import extension_is_central
from dynnikov.proofs.paper.euclid import count_is_gcd
from dynnikov.proofs.picture import closed_paths
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.strands.algorithm import EXAMPLE, algorithm_counts_the_paths
from dynnikov.proofs.strands.step_five import step_five_counts_the_paths
from dynnikov.verify import agree, assume
from dynnikov.verify.primitives import with_slots
from dynnikov.verify.steps import by_contract, hide, use

COUNT = "The whole count"


@obligation("count.default", cites=COUNT, contract=True, examples=(EXAMPLE,))
def default_counts_the_paths(a: Vector, b: Vector) -> bool:
    """The default count ends, raises nothing, and returns the number of closed paths."""
    hide(is_central)
    by_contract(simplify_all, stacks_keep_the_count)
    by_contract(count_by_bands, sweep_counts_the_paths)
    assume(len(a) > 0)
    use(extension_is_central, a, b)
    if len(a) == 1:
        use(step_five_counts_the_paths, *extend(a, b))
        if (a[0], b[0]) != (0, 0):
            use(count_is_gcd, a[0], b[0])
    return agree(count(a, b), closed_paths(*extend(a, b)))


@obligation("count.is_right", cites=COUNT, examples=(EXAMPLE,))
def count_is_right(a: Vector, b: Vector) -> bool:
    """By each method, `Lamination.count` ends, raises nothing, and returns the number of closed
    paths."""
    by_contract(count, default_counts_the_paths)
    by_contract(count_as_printed, algorithm_counts_the_paths)
    assume(len(a) > 0)
    paths = closed_paths(*extend(a, b))
    # The released methods must be there, and any other must be right too.
    methods = (), ("auto",), ("paper",), *((name,) for name in METHODS)
    counts = [with_slots(Lamination, a=a, b=b).count(*method) for method in methods]
    return all(agree(each, paths) for each in counts)
