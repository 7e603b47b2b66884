"""The compiled kernel for batches. Start at `one_row` and `lanes`, which are proved with their
`arithmetic`. `arrays`, `schedule` and `compiler` need numba, and are only tested.
"""
