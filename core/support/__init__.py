"""Limits, checks of input, and exact integers as text. Start at `validation`.

The theorems assume valid coordinates, so "proved" depends only on the limits here.
"""
