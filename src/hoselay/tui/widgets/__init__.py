"""The parts that pages are made of. None of them treats text as markup."""
