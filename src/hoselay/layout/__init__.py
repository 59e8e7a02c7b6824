"""The frozen model of a layout, and its ways in and out: TOML, the quick line, words."""
