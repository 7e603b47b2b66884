"""Braid words, from text or a list of integers. Start at read.py. No proof depends on this."""
