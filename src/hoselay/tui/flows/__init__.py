"""Jobs that ask several questions in turn, such as saving a preset."""
