"""A hose's coefficient, from flow tests."""
