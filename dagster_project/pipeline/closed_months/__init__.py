"""The closed months on disk, and what a run stages of them."""
