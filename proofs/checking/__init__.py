"""Running the proofs: on whose code, with which bugs, and what to show when one fails.

Start with `run`, which holds a whole run in one function. Only `conclusions` makes "proved" final,
but it depends on `load`, `plan`, `decide` and `schedule` to check the right code and to pass on
its verdicts. `diagnosis` and `spot_checks` can only refute.
"""
