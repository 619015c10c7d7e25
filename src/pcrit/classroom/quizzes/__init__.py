"""From a quiz file to a quiz."""
