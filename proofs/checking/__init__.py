"""Running the proofs: on whose code, with which bugs, and what to show when one fails."""
