from mechcalc.grading import configure

c = get_config()  # noqa: F821
configure(c)

# Your own settings go below. docs/grading.md lists them.
