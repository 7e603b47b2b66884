"""The proofs of the batch kernel. Start at `states`. Only `machine` is trusted."""
