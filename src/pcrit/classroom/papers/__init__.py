"""Each student's paper."""
