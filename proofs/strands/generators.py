"""σ_i keeps the closed paths: in a window, then in a central state, then in a lamination."""

from collections.abc import Callable

from dynnikov.braid import apply_generator, sigma, sigma_inverse
from dynnikov.extended import Vector, Window, extend, is_central, window_at, with_window
from dynnikov.proofs.paper import update_rules
from dynnikov.proofs.paper.coordinates import extension_is_central
from dynnikov.proofs.picture import Position, closed_paths
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import central, identify_each
from dynnikov.proofs.strands.alike_windows import Change, are_alike, is_start, show_alike
from dynnikov.proofs.strands.either_move import TWISTED
from dynnikov.proofs.strands.landmarks import hides_no_path, joins_alike, next_landmark, spirals
from dynnikov.proofs.strands.walks import ONE_CURVE
from dynnikov.proofs.strands.whole_states import alike_windows_keep_paths
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import by_contract, hide, show, use

RULES = "Theorem 3, on strands"
SIGNS = "left_left", "left_right", "right_left", "right_right"
EACH_SIGN = {signs: {"loops": signs} for signs in SIGNS}


def signs_of(b0: int, b1: int) -> str:
    """Return which way the loops of two strips face. None count as left."""
    return SIGNS[2 * (b0 > 0) + (b1 > 0)]


def image_of(window: Window, inverse: bool) -> Window:
    """Return a window after σ_i or σ_i⁻¹. A user's rule declares no types, and this does."""
    a0, a1, b0, b1 = (sigma_inverse if inverse else sigma)(*window)
    return a0, a1, b0, b1


def twisted_first(window: Window) -> tuple[Window, Window]:
    """Return a window and its image under σ_i, with the more twisted of the two first."""
    image = image_of(window, False)
    return (window, image) if window[0] <= window[1] else (image, window)


def walks_agree(left: int, window: Window, start: Position) -> bool:
    twisted, plain = twisted_first(window)
    return joins_alike(left, twisted, plain, start, spirals(*twisted))


def no_path_is_hidden(left: int, window: Window, x: int) -> bool:
    twisted, plain = twisted_first(window)
    both_central = central(left, *twisted) and central(left, *plain)
    return both_central and hides_no_path(left, twisted, plain, x, spirals(*twisted))


@obligation("strands.sigma.joins_as_before.{}", cites=RULES, each=EACH_SIGN)
def sigma_joins_as_before(
    left: int, a0: int, a1: int, b0: int, b1: int, start: Position, *, loops: str
) -> bool:
    """The walk from each landmark to the next is as it was."""
    assume(central(left, a0, a1, b0, b1) and signs_of(b0, b1) == loops)
    return walks_agree(left, (a0, a1, b0, b1), start)


@obligation("strands.sigma.hides_no_path.{}", cites=RULES, each=EACH_SIGN)
def sigma_hides_no_path(
    left: int, a0: int, a1: int, b0: int, b1: int, x: int, *, loops: str
) -> bool:
    """Both windows are central, and neither holds a closed path that misses the landmarks."""
    assume(central(left, a0, a1, b0, b1) and signs_of(b0, b1) == loops)
    return no_path_is_hidden(left, (a0, a1, b0, b1), x)


def use_for_its_signs(lemma: Callable[..., bool], left: int, window: Window, place: object) -> None:
    for signs in SIGNS:
        if signs_of(*window[2:]) == signs:
            use(lemma, left, *window, place, loops=signs)


@obligation("strands.sigma.any_signs", cites=RULES, examples=((*TWISTED, (0, 0, True)),))
def any_sigma_joins_as_before(left: int, window: Window, start: Position) -> bool:
    """Whatever the signs, the walk from each landmark to the next is as it was."""
    hide(next_landmark, twisted_first)
    assume(central(left, *window) and is_start(change_of(left, window), start))
    use_for_its_signs(sigma_joins_as_before, left, window, start)
    return walks_agree(left, window, start)


def change_of(left: int, window: Window) -> Change:
    twisted, plain = twisted_first(window)
    return left, twisted, plain, 0, spirals(*twisted)


@obligation("strands.sigma.alike", cites=RULES, examples=(TWISTED,))
def sigma_leaves_it_alike(left: int, window: Window) -> bool:
    """A window and its image under σ_i are alike."""
    hide(next_landmark, twisted_first)
    assume(central(left, *window))
    show_alike(
        change_of(left, window),
        lambda x: use_for_its_signs(sigma_hides_no_path, left, window, x),
        lambda start: use(any_sigma_joins_as_before, left, window, start),
    )
    return are_alike(change_of(left, window))


@obligation("strands.sigma.undoes", cites=RULES)
def sigma_undoes_its_inverse(window: Window) -> bool:
    """Every window is the image under σ_i of its image under σ_i⁻¹."""
    return agree(image_of(image_of(window, True), False), window)


@obligation("strands.sigma.keeps_paths", cites=RULES, examples=((*ONE_CURVE, 1, False),))
def rule_keeps_paths(a: Vector, b: Vector, i: int, inverse: bool) -> bool:
    """σ_i and σ_i⁻¹ keep the number of closed paths of a central state whose image is central."""
    hide(image_of, next_landmark, are_alike)
    assume(0 < i < len(b) and is_central(a, b))
    left, old = sum(b[: i - 1]), window_at(a, b, i)
    image = image_of(old, inverse)
    new, window = with_window(a, b, i, image), image if inverse else old
    assume(is_central(*new))
    use(sigma_undoes_its_inverse, old)
    use(sigma_leaves_it_alike, left, window)
    change = change_of(left, window)
    if (window[0] <= window[1]) != inverse:  # the old state is the more twisted
        use(alike_windows_keep_paths, a, b, i, change)
        identify_each(with_window(a, b, i, change[2]), new)
    else:
        use(alike_windows_keep_paths, *new, i, change)
        identify_each(with_window(*new, i, change[2]), (a, b))
    return agree(closed_paths(*new), closed_paths(a, b))


def paths_of(a: Vector, b: Vector) -> int:
    """Return the number of closed paths of a lamination, or 0 if this is none."""
    return closed_paths(*extend(a, b)) if len(a) == len(b) > 0 else 0


def _on_the_extension(a: Vector, b: Vector, i: int, inverse: bool) -> bool:
    image = apply_generator(a, b, i, inverse)
    for direction in False, True:  # a variant of a lemma is named by a constant
        if inverse == direction:
            use(update_rules.generator_is_the_rule, a, b, i, inverse=direction)
            use(update_rules.rule_keeps_extension, a, b, i, inverse=direction)
            new_a, new_b = update_rules.by_interior_rule(a, b, i, direction)
            identify_each(image, (new_a[1:-1], new_b[1:-1]))
    identify_each(extend(*image), update_rules.by_interior_rule(a, b, i, inverse))
    use(rule_keeps_paths, *extend(a, b), i, inverse)
    return paths_of(*image) == paths_of(a, b)


@obligation(
    "strands.sigma.generator", cites=RULES, contract=True, examples=((*ONE_CURVE, 1, False),)
)
def generator_keeps_paths(a: Vector, b: Vector, i: int, inverse: bool) -> bool:
    """Each generator, at the ends too, keeps the number of closed paths of a lamination."""
    hide(is_central)
    by_contract(extend, extension_is_central)
    assume(len(a) > 0 and 1 <= i <= len(a) + 1)
    show(_on_the_extension, a, b, i, inverse)
    image = apply_generator(a, b, i, inverse)
    return len(image[0]) == len(image[1]) == len(a) and agree(paths_of(*image), paths_of(a, b))
