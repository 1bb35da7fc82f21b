"""Each format turns text into nodes, and reports what keeps it from doing so."""
