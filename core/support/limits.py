"""The largest inputs accepted. They lie well above real use, and stop runaway input early."""

MAX_PUNCTURES = 100_000
MAX_DIGITS = 1_000_000
MAX_LINE_LENGTH = 50_000_000
MAX_COMPONENT_COORDINATES = 20_000_000
MAX_WORD_LENGTH = 10_000_000
MAX_UNPACKED_BYTES = 100_000_000
