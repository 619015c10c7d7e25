"""Units, quantities and tolerances."""
