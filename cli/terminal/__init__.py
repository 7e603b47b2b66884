"""Streams, output files, exit codes and progress. Start at streams.py. No proof rests on it."""
