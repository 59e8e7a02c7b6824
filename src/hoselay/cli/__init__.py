"""The command line. It reads arguments, calls the core, and prints the result."""
