"""Taking work in: the files of a download, whose each is, and which is the one to grade."""
