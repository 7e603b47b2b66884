"""Run a claim on ordinary integers, within a budget of steps and memory.

Start with `replay.py`. Running a claim can refute it, and never proves it. "Proved" depends only on
`replay` and `budget`, which confirm that some input meets a claim's assumptions.
"""
