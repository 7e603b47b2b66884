"""From Python to terms: run a function on unknowns."""
