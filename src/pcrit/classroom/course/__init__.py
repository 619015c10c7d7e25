"""A folder of quizzes for one class, with its roster."""
