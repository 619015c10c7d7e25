"""Question banks for Moodle, Canvas and QTI 2.1 players, and grading what comes back from Moodle."""
