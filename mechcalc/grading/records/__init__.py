"""What a course keeps between runs: the gradebook, the lecturer's own marks, and Formgrader's files."""
