"""What the diagram kind of part is made of: its curves, their typed form, their marks and pictures."""
