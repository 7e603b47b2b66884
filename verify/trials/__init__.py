"""Run a claim on ordinary integers: which inputs, for how long, and in which process."""
