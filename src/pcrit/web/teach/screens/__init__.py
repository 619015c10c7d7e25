"""Each module has a `router`, which is served under /t/{secret}."""
