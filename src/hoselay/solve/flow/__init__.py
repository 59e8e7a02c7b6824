"""The flows through a network at a given pump pressure."""
