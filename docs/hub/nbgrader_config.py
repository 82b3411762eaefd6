from pathlib import Path

c = get_config()  # noqa: F821

c.Exchange.root = "/srv/mechcalc/exchange"
c.CourseDirectory.course_id = "mechcalc"

# Only a lecturer has this folder. Formgrader then finds it from anywhere.
course = Path.home() / "course"
if (course / "nbgrader_config.py").is_file():
    c.CourseDirectory.root = str(course)
    load_subconfig("nbgrader_config.py", path=str(course))  # noqa: F821
    # Students' code runs in the lecturer's account, so never without bubblewrap.
    c.Grading.require_isolation = True
