"""The page that asks the builder's questions."""
