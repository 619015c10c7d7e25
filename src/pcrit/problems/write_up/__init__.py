"""A problem in words and mathematics, free of markup."""
