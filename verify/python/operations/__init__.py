"""Python's operators and built-in functions, on symbolic values. Start at `operators`.

Every "proved" depends on this package.
"""
