"""A department's spreadsheet, as rows of `line_table` and as friction cards.

`files` and `workbook` give sheets of text. `blocks` finds the tables in a sheet by their
`headings`, and `lays` and `cards` read the two shapes. `chart` is the entry point.
"""
