"""Install the kit into .venv when needed, then run it.

python start.py            open the first lesson in JupyterLab
python start.py test       run the tests
python start.py ARGUMENTS  run `mechcalc ARGUMENTS`
"""

import os
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
VENV = HERE / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run_or_explain(command: "list[str]", advice: str) -> None:
    if subprocess.call(command, cwd=HERE, stdout=sys.stderr) != 0:
        sys.exit(f"\nstart.py: {advice}")


def install(extras: str) -> None:
    import tomllib

    project = tomllib.loads((HERE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = repr((str(HERE), project["dependencies"], project["optional-dependencies"]))
    stamp = VENV / f"installed-{extras}.txt"
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="utf-8") == wanted:
        return
    print(
        "Installing mechcalc into .venv. This needs the internet, once, and a few minutes.", file=sys.stderr
    )
    if not PYTHON.exists() or not any(VENV.glob("installed-*")):
        advice = "Could not make .venv. On Debian or Ubuntu, install the package python3-venv first."
        run_or_explain([sys.executable, "-m", "venv", "--clear", str(VENV)], advice)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    run_or_explain(
        [*pip, "--editable", f".[{extras}]"],
        "The installation failed; pip's reason is above. Check the internet connection and run this again.\n"
        "On Windows, keep this folder's path short, such as C:\\mechcalc. To start afresh, delete .venv.",
    )
    for done in {extras, "report"}:
        (VENV / f"installed-{done}.txt").write_text(wanted, encoding="utf-8")


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(
            "start.py: mechcalc needs Python 3.11 or newer. Install it from python.org, then run this again."
        )
    testing = arguments[:1] == ["test"]
    install("report,test" if testing else "report")
    if testing:
        return subprocess.call(
            [PYTHON, "-m", "pytest", "-n", "auto", "--maxprocesses=4", *arguments[1:]], cwd=HERE
        )
    command = [str(PYTHON), "-m", "mechcalc", *(arguments or ["lab", str(HERE)])]
    if os.name != "nt":
        os.execv(PYTHON, command)
    return subprocess.call(command)


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
