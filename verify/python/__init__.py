"""The translator: run a Python function on unknown integers, to get formulas for a solver.

Every "proved" depends on it. Start at `interpreter.translation`. docs/subset.md says what it reads.
"""
