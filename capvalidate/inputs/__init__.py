"""From paths, archives and URLs to bytes, and from bytes to text of a known kind."""
