"""The reports of `prove` and `mutate`, for people and for CI. Start with `text`.

They only show verdicts, so "proved" does not depend on them.
"""
