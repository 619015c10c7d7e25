"""The pages and the API of `pcrit serve`."""
