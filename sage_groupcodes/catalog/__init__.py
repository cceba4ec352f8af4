"""Named codes."""
