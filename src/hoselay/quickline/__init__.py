"""The quick line: a lay as an operator would say it. docs/quick-line.md has examples.

`parser` is the entry point. A line is read in three passes, each linear in its length:

1. `tokens` splits it into numbers with their units, and words from the `vocabulary`.
2. `finder` turns those into `facts`, through `numbers` and `words`.
3. `assembly` groups the facts into `clauses`, puts each in flow `order`, and builds the lines.
   For a preset, `changes` applies the same facts to it instead.
"""
