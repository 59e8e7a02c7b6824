"""Our lines: the table of a rig's preconnects, and the import of a spreadsheet through it."""
