"""The values of a symbolic run, and the record of what it knows. Start at `values`.

Every "proved" depends on this package.
"""
