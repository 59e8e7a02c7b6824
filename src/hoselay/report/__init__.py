"""An answer as rows of text, as JSON, as a diagram and as a chart. No hydraulics happens here."""
