"""The pump chart: its content, and a writer for each file format."""
