"""A specification of each public operation, as a short claim in plain Python.

`dynnikov prove` tests these claims on seeded inputs. No "proved" depends on them, but a claim that
fails withdraws the theorems about its operation. Start with `counts.py`. The claims take their
expected answers from `references.py`, and their inputs from `samples.py`.
"""
