"""Where blocks and mathematics go on a printed page."""
