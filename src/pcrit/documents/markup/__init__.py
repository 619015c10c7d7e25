"""Documents as HTML: for a browser with MathML, and for WeasyPrint with the mathematics already set."""
