"""The drawing kit: lines, dimensions, supports, loads and graphs, as SVG."""
