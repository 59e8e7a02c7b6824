"""A record's fields, described once, for the file reader, the writer, the flags and the forms."""
