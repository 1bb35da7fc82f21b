"""XML in general: parsing it safely, explaining why it does not parse, and finding places in it."""
