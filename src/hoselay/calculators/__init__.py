"""The calculators under Tools, a package each."""
