"""The command that starts a worker: inside bubblewrap where that works, else as a plain process."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from mechcalc.core.i18n import Text, _
from mechcalc.grading.settings import SOURCE

PACKAGE = Path(__file__).resolve().parents[2]
# macOS has fork, but its system libraries do not survive it.
CAN_FORK = sys.platform == "linux"

_SYSTEM = ("/usr", "/bin", "/lib", "/lib64", "/nix", "/etc/alternatives", "/etc/fonts", "/etc/ld.so.cache")
# As process 1 the worker cannot be signalled from inside, and takes every other process with it.
_CONFINEMENT = ("--unshare-all", "--as-pid-1", "--die-with-parent", "--new-session", "--cap-drop", "ALL")
_DEVICES = ("--proc", "/proc", "--remount-ro", "/proc", "--dev", "/dev", "--remount-ro", "/dev")
_SCRATCH_BYTES = 200 * 2**20

_KEPT_VARIABLES = ("PATH", "LD_LIBRARY_PATH", "CONDA_PREFIX", "SYSTEMROOT", "WINDIR")
_HOMES = ("MECHCALC_SCRATCH", "HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP", "IPYTHONDIR", "MPLCONFIGDIR")
_THREAD_COUNTS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")


@dataclass(frozen=True)
class Sandbox:
    """`files` is all of the course that student code may see."""

    files: Path
    bubblewrap: tuple[str, ...]
    weakness: Text | None

    def command(self) -> list[str]:
        mode = "--fork" if CAN_FORK else "--once"
        return [*self.bubblewrap, sys.executable, "-P", "-m", "mechcalc.grading.running.worker", mode]

    def environment(self, scratch: Path) -> dict[str, str]:
        """None of the lecturer's own variables, which may hold tokens."""
        return {
            **{name: os.environ[name] for name in _KEPT_VARIABLES if name in os.environ},
            **dict.fromkeys(_HOMES, "/scratch" if self.bubblewrap else str(scratch)),
            **dict.fromkeys(_THREAD_COUNTS, "1"),
            "PYTHONPATH": os.pathsep.join(map(str, [PACKAGE.parent, *_libraries()])),
            "PYTHONHASHSEED": "0",
            "PYTHONUTF8": "1",
            "MPLBACKEND": "Agg",
        }


def find_sandbox(files: Path, private: Iterable[Path]) -> Sandbox:
    """The best that this computer offers. `private` paths stay hidden even inside Python's folders."""
    program = shutil.which("bwrap")
    if program is None:
        return Sandbox(files, (), _("bubblewrap, which exists only for Linux, is not installed"))
    options = (program, *_CONFINEMENT, *_DEVICES, *_mounts(files, private))
    trial = (sys.executable, "-S", "-c", "")
    for size in (("--size", str(_SCRATCH_BYTES)), ()):  # old versions lack --size
        command = (*options, *size, "--tmpfs", "/scratch", "--chdir", "/scratch", "--remount-ro", "/")
        try:
            done = subprocess.run([*command, *trial], capture_output=True, timeout=60, check=False)
        except (OSError, subprocess.TimeoutExpired) as error:
            reason = str(error)
            break
        if done.returncode == 0:
            return Sandbox(files, command, None)
        reason = done.stderr.decode(errors="replace").strip()
    return Sandbox(files, (), _("bubblewrap does not work here: {reason}").format(reason=reason))


def _mounts(files: Path, private: Iterable[Path]) -> list[str]:
    """Python and this package, read-only. Not the package's parent, which in a checkout has the solutions."""
    interpreter = Path(sys.executable)
    python = [Path(sys.prefix), Path(sys.base_prefix), interpreter.resolve().parent]
    if interpreter.is_symlink():
        python.append(Path(os.path.normpath(interpreter.parent / interpreter.readlink())).parent)
    shown = {path for path in (*map(Path, _SYSTEM), *python, *_libraries(), PACKAGE, files) if path.exists()}
    hidden = {
        root / path.resolve().relative_to(root.resolve())
        for path in (*private, PACKAGE.parent / SOURCE)
        for root in shown
        if path.exists() and root.resolve() in path.resolve().parents
    }
    options, finally_read_only = [], []
    for path in sorted(shown | hidden):  # a parent before what it holds
        if path in hidden and path.is_dir():
            options += ["--tmpfs", str(path)]
            finally_read_only += ["--remount-ro", str(path)]
        else:
            options += ["--ro-bind", os.devnull if path in hidden else str(path), str(path)]
    return options + finally_read_only


def _libraries() -> list[Path]:
    """The folders of installed packages, wherever they are."""
    folders = (Path(entry).absolute() for entry in sys.path if entry)
    return [path for path in folders if path.name.endswith("-packages") or any(path.glob("*.dist-info"))]
