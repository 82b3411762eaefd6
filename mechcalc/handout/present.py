"""Show a lesson through Voilà: on this computer only, with its code hidden and its widgets live."""

import logging
import os
import re
import shutil
import socket
import tempfile
import threading
import webbrowser
from functools import partial
from pathlib import Path
from typing import Any

from mechcalc.core.errors import InputError
from mechcalc.core.files.shipped import course_folder
from mechcalc.core.i18n import _
from mechcalc.core.preferences import current_language
from mechcalc.core.study.place import LESSONS, Place
from mechcalc.core.typed import refusal, suggestion
from mechcalc.handout.course import TOP_FOLDER

PACKAGE = Path(__file__).resolve().parents[1]
LOOPBACK, USUAL_PORT = "127.0.0.1", 8866
FOLDERS = (Path(LESSONS), Path(), Path(TOP_FOLDER, LESSONS))
# Voilà's page asks a CDN for two style sheets, and on a dead network it would stay blank while it waits.
POLICY = "style-src 'self' 'unsafe-inline'; frame-ancestors 'self'"
# What the class must read is as large as the prose. The page's id outweighs the widgets' own styles.
STYLE = """<style>
#rendered_cells { max-width: 1240px; margin: auto; }
body { --jp-content-font-size1: 19px; --jp-code-font-size: 17px; }
.jp-InputPrompt, .jp-OutputPrompt, .jp-Collapser { display: none !important; }
#rendered_cells :is(.mc, .jp-RenderedHTMLCommon table) { font-size: 19px; }
#rendered_cells .mc-card { max-width: none; }
#rendered_cells .mc-card :is(.widget-html-content, .jp-RenderedHTMLCommon, .jupyter-button, .widget-label,
  input, select) { font-size: 19px; }
#rendered_cells .mc-card :is(.widget-text, .widget-dropdown) { --jp-widgets-inline-height: 34px; }
#rendered_cells .mc-card svg[role=img] { zoom: 1.25; }
#rendered_cells .mc-kicker { font-size: 16px; }
#rendered_cells .mc-explorer { font-size: 17px; }
</style>"""
_NOTEBOOK_LINK = re.compile(r"(?<!!)\[([^][]*)\]\([^():\s]*\.ipynb(?:#[^()\s]*)?\)")


def present(lesson: str | os.PathLike[str], *, port: int | None = None, open_browser: bool = True) -> None:
    """Serve a lesson until Ctrl+C. `lesson` is as for `find_lesson`."""
    notebook = find_lesson(lesson)
    place = Place.of(notebook)
    if not place.language:
        notebook = place.copy_in(current_language())
    _check_notebook(notebook)
    port = _free_port(port)
    if not notebook.is_relative_to(PACKAGE):
        _serve(notebook, port, open_browser)
        return
    # A lesson may write files, and the installed package is no place for them.
    print(_("This is the kit's own copy, so files that it saves are not kept. `mechcalc lab` makes you one."))
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        copy = shutil.copytree(place.home, Path(scratch, LESSONS))
        _serve(copy / notebook.relative_to(place.home), port, open_browser)


def find_lesson(lesson: str | os.PathLike[str]) -> Path:
    """By its path, its name (01-mixer), its number (1) or its machine (mixer). Your own copy comes first."""
    typed = os.fspath(lesson).strip()
    for path in (typed, f"{typed}.ipynb"):
        if path.lower().endswith(".ipynb") and os.path.isfile(path):  # noqa: PTH113 - it never raises
            return Path(path).resolve()
    if re.search(r"[/\\]", typed):
        raise refusal("lesson", typed, _("There is no notebook at this path."))
    wanted, known = _plain(typed.lower().removesuffix(".ipynb")), set()
    for folder in (*FOLDERS, course_folder() / LESSONS):
        notebooks = sorted(folder.glob("*.ipynb"))
        found = [path for path in notebooks if wanted and wanted in _names(path.stem)]
        # JupyterLab's "01-mixer-Copy1" has the same number, and is not what "1" means.
        found = [path for path in found if not re.search(r"-Copy\d+$", path.stem)] or found
        if len(found) > 1:
            raise refusal("lesson", typed, suggestion("", (path.stem for path in found)))
        if found:
            return found[0].resolve()
        known |= {path.stem for path in notebooks}
    raise refusal("lesson", typed, suggestion(typed, sorted(known)))


def _names(stem: str) -> set[str]:
    number, title = re.split(r"(?<!\D)(?!\d)", stem, maxsplit=1)
    return {_plain(stem), _plain(number), _plain(title)}


def _plain(name: str) -> str:
    """Without letter case, punctuation or leading zeros."""
    return re.sub(r"^0+(?=\d)", "", re.sub(r"[\W_]", "", name.lower()))


def _check_notebook(path: Path) -> None:
    import nbformat

    try:
        nbformat.read(path, as_version=4)  # type: ignore[no-untyped-call]
    except (OSError, ValueError, AttributeError, TypeError, nbformat.ValidationError) as error:
        raise InputError(_("{path} cannot be read as a notebook.").format(path=path)) from error


def _free_port(wanted: int | None) -> int:
    if wanted is not None and not 1 <= wanted <= 65535:
        raise refusal("port", wanted, _("Give a number from 1 to 65535."))
    for port in (USUAL_PORT, 0) if wanted is None else (wanted,):
        try:
            with socket.create_server((LOOPBACK, port)) as probe:
                return int(probe.getsockname()[1])
        except OSError:
            continue
    raise refusal("port", wanted, _("This port is in use or not allowed. Choose another, or leave it out."))


def _serve(path: Path, port: int, open_browser: bool) -> None:
    from tornado.ioloop import IOLoop, PeriodicCallback
    from voila.app import Voila

    address = f"http://{LOOPBACK}:{port}/"

    def announce() -> None:
        message = _("{lesson} is at {address}  Press Ctrl+C here to stop.")
        print(message.format(lesson=path.stem, address=address), flush=True)
        if open_browser:
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    app = Voila.instance()
    # Given as arguments, these win over any voila.json.
    settings = [f"--Voila.ip={LOOPBACK}", f"--port={port}", "--Voila.port_retries=0", "--no-browser"]
    app.initialize([str(path), *settings, "--strip_sources=True", "--show_tracebacks=True"])
    app.log_level = logging.ERROR
    app.tornado_settings = {"allow_remote_access": False, "headers": {"Content-Security-Policy": POLICY}}
    app.voila_configuration.prelaunch_hook = partial(_prepare, current_language())
    IOLoop.current().add_callback(announce)
    PeriodicCallback(lambda: None, 500).start()  # an idle loop on Windows does not notice Ctrl+C
    app.start()


def _prepare(language: str, _request: object, notebook: Any, cwd: str) -> None:
    """Changes only the copy in memory. Links to other notebooks become text, as those are not served."""
    from nbformat.v4 import new_code_cell

    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _NOTEBOOK_LINK.sub(r"\1", cell.source)
    opening = (
        f"import mechcalc, IPython\nmechcalc.set_language({language!r})\nIPython.display.HTML({STYLE!r})"
    )
    notebook.cells.insert(0, new_code_cell(opening))  # type: ignore[no-untyped-call]
