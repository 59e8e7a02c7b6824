"""A layout sized for its design flows: each step's loss, and how that varies with flow."""
