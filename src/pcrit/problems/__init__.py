"""Template file -> Template -> drawn Problem -> Writeup."""
