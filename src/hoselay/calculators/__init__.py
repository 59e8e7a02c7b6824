"""The calculators. Each is a package here, and a line in `registry`.

In a package, `inputs` has the fields, `sums` the arithmetic and `report` the text and JSON.
Its `__init__` joins them into a `CALCULATOR`.
"""
