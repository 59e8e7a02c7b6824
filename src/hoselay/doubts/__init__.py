"""Detect likely typing errors in valid lays, and suggest what was meant.

The quick line, the builder and the forms all use these checks. The usual ranges are in the
catalog's `usual.toml`. Only a number typed without its unit is doubted.
"""
