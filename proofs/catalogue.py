"""All the obligations, in the order in which the paper meets them."""

from importlib import import_module

from dynnikov.proofs.paper.bounded import DEFAULT_BOUND, DEFAULT_PUNCTURES, bounded_obligations
from dynnikov.proofs.registry import BY_MODULE
from dynnikov.verify import Obligation

CHAPTERS = (
    "paper.coordinates",
    "paper.update_rules",
    "paper.euclid",
    "paper.cases",
    "paper.fill",
    "paper.erase",
    "paper.untwist",
    "paper.algorithm",
    "paper.cost",
    "strands.well_formed",
    "strands.moves",
    "strands.walks",
    "strands.either_move",
    "strands.alike_windows",
    "strands.whole_states",
    "strands.step_five",
    "strands.algorithm",
    "strands.generators",
    "fast.stacks",
    "arithmetic",
    "bands.steps",
    "bands.layout",
    "bands.slides",
    "bands.turns",
    "bands.spirals",
    "bands.sweep",
    "main_theorem",
    "kernel.arithmetic",
    "kernel.states",
    "kernel.one_row",
    "kernel.lanes",
    "action.translation",
    "action.generator_powers",
    "action.words",
    "fast.short_cuts",
    "geometry.spiral",
    "geometry.region",
    "geometry.punctures",
)


def obligations(bound: int = DEFAULT_BOUND, punctures: int = DEFAULT_PUNCTURES) -> list[Obligation]:
    modules = [import_module(f"dynnikov.proofs.{chapter}") for chapter in CHAPTERS]
    unbounded = [each for module in modules for each in BY_MODULE[module.__name__]]
    return unbounded + bounded_obligations(bound, punctures)
