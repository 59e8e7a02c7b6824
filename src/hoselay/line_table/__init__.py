"""Our lines: a rig's preconnects as rows of typed cells, and the department's pressure for each.

A `row` holds only text. `working` turns it into a lay or says which cell is at fault, `medians`
finds each hose's coefficient from the rows, and `saving` makes an import's plan of them.
"""
