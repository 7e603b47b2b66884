"""The paper's lemmas, one file each."""
