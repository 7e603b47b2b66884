"""From terms to answers: the solvers, and the search for small models."""
