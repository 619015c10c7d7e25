"""Answer sheets: whose each row is, and which part each column answers."""
