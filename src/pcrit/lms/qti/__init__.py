"""Canvas's QTI 1.2, and QTI 2.1."""
