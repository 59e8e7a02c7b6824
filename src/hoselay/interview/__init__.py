"""Questions with no Textual in them, for the builder and set-up alike."""
