"""Reads a lay as someone would say it. The result is only ever a guess.

There are three passes, each linear in the length of the line:

1. `tokens` splits it into numbers with their units, and words from the `vocabulary`.
2. `finder` turns those into `facts`, through `numbers`, `hoses`, `heights` and `outlets`.
3. `assembly` groups the facts into `clauses`, puts each in flow `order`, and builds the lines.
   For a preset, `changes` writes the same facts in the short form instead.
"""
