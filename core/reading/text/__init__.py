"""Read a text line by line, with its titles and headers. Start at `reader`."""
