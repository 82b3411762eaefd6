"""What a run leaves for people to read: the summary, the table of grades, feedback and the class report."""
