"""What every reader shares. Start at `columns`, the rule for tables."""
