"""Internal: what every layer needs. Errors, progress, atomic files, and finding Sage."""
