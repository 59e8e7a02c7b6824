"""The pump chart: its content once, and a writer for each kind of file."""
