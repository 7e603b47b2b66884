"""Theorem 3: the update rules are an action of the braid group on central laminations."""

from collections.abc import Callable

from dynnikov.braid import (
    apply_generator,
    sigma,
    sigma_first,
    sigma_first_inverse,
    sigma_inverse,
    sigma_last,
    sigma_last_inverse,
)
from dynnikov.extended import Coordinates, Vector, Window, extend, window_at, with_window
from dynnikov.proofs.registry import THREE, obligation
from dynnikov.proofs.specification import EACH_RULE, central
from dynnikov.verify import agree, assume

RULES = "Theorem 3"
EACH_DIRECTION = {"sigma": {"inverse": False}, "sigma_inverse": {"inverse": True}}

Rule = Callable[[int, int, int, int], Window]
EndRule = Callable[[int, int], tuple[int, int]]


@obligation("braid.inverse.interior", cites=RULES)
def interior_rules_are_inverse(a0: int, a1: int, b0: int, b1: int) -> bool:
    """σ_i and σ_i⁻¹ undo each other."""
    window = a0, a1, b0, b1
    return agree(sigma_inverse(*sigma(*window)), window) and agree(
        sigma(*sigma_inverse(*window)), window
    )


@obligation(
    "braid.inverse.{}",
    cites=RULES,
    each={
        "first": {"rule": sigma_first, "inverse": sigma_first_inverse},
        "last": {"rule": sigma_last, "inverse": sigma_last_inverse},
    },
)
def end_rules_are_inverse(a: int, b: int, *, rule: EndRule, inverse: EndRule) -> bool:
    """The rules for σ and σ⁻¹ at each end undo each other."""
    return agree(inverse(*rule(a, b)), (a, b)) and agree(rule(*inverse(a, b)), (a, b))


@obligation("braid.keeps_central.{}", cites=RULES, each=EACH_RULE)
def rule_keeps_central(left: int, a0: int, a1: int, b0: int, b1: int, *, rule: Rule) -> bool:
    """A generator keeps its window central, and b0 + b1 and so every other strip's `left`."""
    assume(central(left, a0, a1, b0, b1))
    new_a0, new_a1, new_b0, new_b1 = rule(a0, a1, b0, b1)
    return agree(new_b0 + new_b1, b0 + b1) and central(left, new_a0, new_a1, new_b0, new_b1)


@obligation(
    "braid.ends_agree.{}",
    cites=RULES,
    each={
        "first": {"rule": sigma, "end_rule": sigma_first},
        "first_inverse": {"rule": sigma_inverse, "end_rule": sigma_first_inverse},
    },
)
def first_rule_agrees(a1: int, b0: int, b1: int, *, rule: Rule, end_rule: EndRule) -> bool:
    """Next to the first dummy puncture, the interior rule is the end rule."""
    assume(central(0, 0, a1, b0, b1))
    _, new_a, _, new_b = rule(0, a1, b0, b1)
    return agree(end_rule(a1, b1), (new_a, new_b))


@obligation(
    "braid.ends_agree.{}",
    cites=RULES,
    each={
        "last": {"rule": sigma, "end_rule": sigma_last},
        "last_inverse": {"rule": sigma_inverse, "end_rule": sigma_last_inverse},
    },
)
def last_rule_agrees(a0: int, b0: int, b1: int, *, rule: Rule, end_rule: EndRule) -> bool:
    """Next to the last dummy puncture, the interior rule is the end rule."""
    assume(central(-b0 - b1, a0, 0, b0, b1))
    new_a, _, new_b, _ = rule(a0, 0, b0, b1)
    return agree(end_rule(a0, b0), (new_a, new_b))


def by_interior_rule(a: Vector, b: Vector, i: int, inverse: bool) -> Coordinates:
    """Return the extended coordinates after σ_i or σ_i⁻¹, which there needs no end rule."""
    a, b = extend(a, b)
    return with_window(a, b, i, (sigma_inverse if inverse else sigma)(*window_at(a, b, i)))


@obligation("braid.generator.{}", cites=RULES, each=EACH_DIRECTION)
def generator_is_the_rule(a: Vector, b: Vector, i: int, *, inverse: bool) -> bool:
    """On whole laminations, each generator is the interior rule on the extended coordinates."""
    assume(len(a) > 0 and 1 <= i <= len(a) + 1)
    new_a, new_b = by_interior_rule(a, b, i, inverse)
    return agree(apply_generator(a, b, i, inverse), (new_a[1:-1], new_b[1:-1]))


@obligation("braid.keeps_extension.{}", cites=RULES, each=EACH_DIRECTION)
def rule_keeps_extension(a: Vector, b: Vector, i: int, *, inverse: bool) -> bool:
    """That rule's result is again an extension: it gains no curve about all the punctures."""
    assume(len(a) > 0 and 1 <= i <= len(a) + 1)
    new_a, new_b = by_interior_rule(a, b, i, inverse)
    return agree(extend(new_a[1:-1], new_b[1:-1]), (new_a, new_b))


def braid_relation_holds(a: Vector, b: Vector, i: int) -> bool:
    def after(*word: int) -> Coordinates:
        state = a, b
        for letter in word:
            state = apply_generator(*state, letter, False)
        return state

    return agree(after(i, i + 1, i), after(i + 1, i, i + 1))


@obligation("braid.relation.interior", cites=RULES)
def braid_relation(a0: int, a1: int, a2: int, b0: int, b1: int, b2: int) -> bool:
    """σ_i σ_{i+1} σ_i = σ_{i+1} σ_i σ_{i+1}, on the three strips that they change."""
    return braid_relation_holds((a0, a1, a2), (b0, b1, b2), 2)


@obligation("braid.relation.{}", cites=RULES, each={"first": {"i": 1}, "last": {"i": 2}})
def braid_relation_at_an_end(a0: int, a1: int, b0: int, b1: int, *, i: int) -> bool:
    """The braid relation holds where one of the generators is an end rule, on two strips."""
    return braid_relation_holds((a0, a1), (b0, b1), i)


@obligation("braid.relation.three_punctures", cites=RULES, scope=THREE)
def braid_relation_on_three_punctures(a: int, b: int) -> bool:
    """The braid relation holds where both generators are end rules."""
    return braid_relation_holds((a,), (b,), 1)


@obligation("braid.relation.distant_commute", cites=RULES)
def distant_generators_commute(a: Vector, b: Vector, i: int, j: int) -> bool:
    """σ_i σ_j = σ_j σ_i when j ≥ i + 2."""
    assume(i >= 1 and i + 2 <= j <= len(a) + 1)
    return agree(
        apply_generator(*apply_generator(a, b, i, False), j, False),
        apply_generator(*apply_generator(a, b, j, False), i, False),
    )
