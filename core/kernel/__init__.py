"""The compiled kernel for batches. `arrays`, `rows`, `lanes` and `compiler` need numba."""
