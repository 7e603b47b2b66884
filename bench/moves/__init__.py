"""Files for `prove --moves`, each with one move."""
