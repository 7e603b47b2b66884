"""Run a function's syntax tree on symbolic values. Start at `translation`, then `calls`.

Every "proved" depends on this package.
"""
