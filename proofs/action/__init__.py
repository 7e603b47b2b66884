"""The proofs about `act`: one jump through a spiral, one power, and then a whole word.

Start with `words`, which states the result. These are claims that the verifier checks, so none
of them is trusted.
"""
