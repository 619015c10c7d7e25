"""Mathematics and prose as plain trees, which every output format is written from."""
