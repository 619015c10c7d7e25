"""What a file of scans may be. This module needs no extra, so that an upload page can quote it."""

SCAN_ENDINGS = (".pdf", ".tif", ".tiff", ".jpg", ".jpeg", ".png", ".heic", ".heif", ".webp")
MOST_BYTES = 10**9
MOST_PAGES = 5000
"""In one file."""
MOST_PIXELS = 80_000_000
"""In one picture. An A3 page at 600 dpi has 70 million."""
LONGEST_SIDE = 6000
"""Of a PDF's page, in points. Some phones make a point of every pixel."""
