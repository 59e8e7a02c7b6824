"""A shuttle of tenders."""
