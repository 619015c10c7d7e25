"""What grading writes: gradebooks, feedback and the class report."""
