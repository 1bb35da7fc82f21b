"""Puts formats and engine together: from a source and the user's settings to findings."""
