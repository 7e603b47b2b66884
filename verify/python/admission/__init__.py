"""Decide which code and which objects from outside it may be read. Start at `subset`.

Every "proved" depends on this package.
"""
