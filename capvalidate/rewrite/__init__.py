"""Writes messages: mended in place, or in another form."""
