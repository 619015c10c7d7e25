"""Paper coming back: scanned pages, and the answers on them."""
