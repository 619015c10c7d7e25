"""What the pages that browse problems, build quizzes and adapt templates are made with."""
