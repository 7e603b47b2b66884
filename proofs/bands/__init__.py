"""Prove that the band sweep returns the number of closed paths. The main theorem depends on it.

Start at `invariant`, which says what the sweep's lists mean, then read `sweep`, which proves its
loops from `layout`, `slides` and `spirals`. docs/counting.md draws the bands and the cut.
"""
