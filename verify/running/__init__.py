"""Running many checks: workers, substitution, mutation and reports for CI."""
