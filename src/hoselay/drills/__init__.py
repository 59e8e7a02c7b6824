"""Practice problems made from the current rig, with the mistake behind a wrong answer named."""
