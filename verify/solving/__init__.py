"""Ask Z3, cvc5 or SymPy whether a formula has a solution. Start at `terms`, then `solvers`.

Every "proved" depends on it, apart from `shrinking`, which only makes counterexamples small.
"""
