"""The release number. The build reads it from here."""

__version__ = "3.0.1"
