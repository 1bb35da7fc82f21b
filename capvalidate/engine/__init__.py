"""Loads rule packs, compiles them, and runs them over node trees. It knows no format and no rule by name."""
