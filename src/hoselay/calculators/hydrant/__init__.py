"""The water that a hydrant has to give."""
