"""Papers that can be scanned: the codes on their pages, and where their answers go."""
