"""Prove the loop on two stacks, which the main theorem depends on. Start at `stacks`."""
