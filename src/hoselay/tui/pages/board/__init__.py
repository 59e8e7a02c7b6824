"""The Board: its page, its state with undo, and the views of its lines."""
