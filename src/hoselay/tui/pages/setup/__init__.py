"""The page that asks the set-up questions."""
