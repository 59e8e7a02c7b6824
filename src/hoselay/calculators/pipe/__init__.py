"""The loss in one pipe."""
