"""The one engine: the pressure that a layout needs, and what it flows at another."""
