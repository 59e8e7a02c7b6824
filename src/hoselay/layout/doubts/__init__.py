"""Lays that are valid but unlikely, and the likelier ones near them.

The quick line, the builder and the forms all judge by this. What is usual is in the catalog's
`usual.toml`. Only a number typed without its unit is doubted.
"""
