"""Parse one written value, in brackets or JSON. Start at `nested_values`."""
