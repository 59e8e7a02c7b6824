"""Calculates the pump pressure a layout needs, and its flow at a given pressure."""
