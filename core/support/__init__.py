"""Limits, checks of input, and exact integers as text. Start at `validation`.

"Proved" does not depend on this: the theorems assume valid coordinates.
"""
