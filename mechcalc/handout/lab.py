"""Open a course in JupyterLab."""

import os
import sysconfig
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

OFFLINE = (
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
)


def open_in_jupyterlab(folder: Path, options: Sequence[str] = ()) -> None:
    """Serve `folder` at its first lesson until stopped. `options` go to JupyterLab, and win over these."""
    from jupyterlab.labapp import LabApp

    os.chdir(folder)  # Formgrader looks for nbgrader_config.py here
    # nbgrader starts programs by name, and a virtual environment need not be activated.
    os.environ["PATH"] = sysconfig.get_path("scripts") + os.pathsep + os.environ.get("PATH", "")
    first = min(Path("notebooks").glob("*.ipynb"), default=None)
    ours = [*OFFLINE, f"--LabApp.default_url=/lab/tree/{quote(first.as_posix()) if first else ''}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # in a container there is no other account
        ours.append("--allow-root")
    theirs = {option.partition("=")[0] for option in options}
    arguments = [*(o for o in ours if o.partition("=")[0] not in theirs), *options]
    LabApp.launch_instance(argv=arguments)  # type: ignore[no-untyped-call]
