"""What every bank holds, whatever its format."""
