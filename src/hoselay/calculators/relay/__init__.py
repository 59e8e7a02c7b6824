"""A relay of engines."""
