"""What nbgrader_config.py calls, and what a lecturer may set there, such as `c.Grading.cell_seconds = 30`."""

from traitlets import Bool, Float, Int
from traitlets.config import Config, Configurable

SOURCE, RELEASE = "solutions", "assignments"
CONFIG_FILE = "nbgrader_config.py"
CONFIG_TEXT = "from mechcalc.grading import configure\n\nc = get_config()  # noqa: F821\nconfigure(c)\n"


class Grading(Configurable):
    cell_seconds = Float(10, min=0.1, help="A cell that runs longer is interrupted.").tag(config=True)
    notebook_seconds = Float(60, min=0.1, help="A notebook that runs longer goes to review.").tag(config=True)
    memory_megabytes = Int(1000, min=50, help="The memory that a student's code may take.").tag(config=True)
    require_isolation = Bool(False, help="Refuse to grade where bubblewrap does not work.").tag(config=True)


def configure(config: Config) -> None:
    """Set the course's folders, and the plug-ins: by name, so that JupyterLab starts without loading them."""
    config.CourseDirectory.source_directory = SOURCE
    config.CourseDirectory.release_directory = RELEASE
    config.ClearSolutions.code_stub = {"python": "# Complete the line above."}
    config.Autograde.exporter_class = "mechcalc.grading.plugins.Autograder"
    config.GenerateFeedback.exporter_class = "mechcalc.grading.plugins.FeedbackWriter"
    config.ExportApp.plugin_class = "mechcalc.grading.plugins.GradeExport"
