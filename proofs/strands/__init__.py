"""The count on the strand picture: each move keeps its closed paths."""
