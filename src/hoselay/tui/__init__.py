"""The app. Its pages read keys, call the core, and draw the rows that it gives back."""
