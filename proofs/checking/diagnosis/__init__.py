"""From the inputs that refute a claim to a lamination that shows the fault.

Start with `counterexamples.explain`. No "proved" depends on this package: it only explains a
failure, or finds one where the solver gave up.
"""
