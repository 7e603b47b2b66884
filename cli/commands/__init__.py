"""One module a command, loaded only when it runs. Start at relax.py. No proof rests on them."""
