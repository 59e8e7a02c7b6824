"""The quick line: a lay as an operator would say it. docs/quick-line.md has examples.

`parser` is the way in. A line is read in three passes, each linear in its length:

1. `tokens` cuts it into numbers with their units, and words from the `vocabulary`.
2. `finder` turns those into `facts`, through `numbers` and `words`.
3. `assembly` shares the facts among `clauses`, puts each in `order`, and makes the lines.
   For a preset, `changes` applies the same facts to it instead.
"""
