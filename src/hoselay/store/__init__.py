"""The user's data folder: presets, the department, the Board, drafts, and safe writes."""
