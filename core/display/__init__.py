"""Laminations and runs as pictures, pages and prose."""
