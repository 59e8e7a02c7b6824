"""One module for each page. All but the first are imported when they are opened."""
