"""Run every benchmark, each in its own process. Name some, such as `engine`, to run only those."""

import subprocess
import sys
from pathlib import Path

if __name__ == "__main__":
    scripts = sorted(set(Path(__file__).parent.glob("*.py")) - {Path(__file__)})
    for script in scripts:
        if script.stem in (sys.argv[1:] or [script.stem]):
            print(f"\n== {script.stem}", flush=True)
            subprocess.run([sys.executable, script], check=True)
