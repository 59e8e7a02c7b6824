"""Format results as rows of text, JSON and diagrams. No hydraulics is calculated here."""
