"""Read coordinates and braid words, as people write and save them.

Start at `files`, which recognises a file's format, and then `text.reader`. Each of `common`,
`words`, `notation` and `text` imports only those before it. "Proved" does not depend on this.
"""
