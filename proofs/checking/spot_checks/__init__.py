"""The tests that `prove` runs: of each specification, and of a working tree against a revision.

Start with `specifications.py`. A test can refute, and never proves, so no "proved" depends on this.
"""
