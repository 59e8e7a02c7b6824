"""The quick line: a lay as an operator would say it. docs/quick-line.md has the grammar."""
