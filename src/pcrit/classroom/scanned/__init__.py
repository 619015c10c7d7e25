"""Papers that came back as scans: their pages, what was read from them, and what people entered."""
