"""The kinds of part. `kind` says what one must do, and `registry` lists them."""
