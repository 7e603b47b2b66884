"""The proofs about single steps of relaxing, intersecting and twisting.

Start with `region`. These are claims that the verifier checks, so none of them is trusted.
"""
