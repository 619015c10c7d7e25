"""A student's own practice: what they have done, and what they should do next."""
