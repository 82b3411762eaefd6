"""Real Chromium and a real JupyterLab on loopback, for tests and for screenshots."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import quote, urlsplit

import psutil

from mechcalc.handout import quick_start
from mechcalc.handout.lab import EXTENSIONS, OFFLINE

ROOT = Path(__file__).parent.parent
PATIENCE = 120  # seconds; a busy two-core machine is slow to start a kernel
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
LOOPBACK = ("127.0.0.1", "localhost")
# In the browser itself: a route of Playwright's would stop every request here, and turn the cache off.
NO_OUTSIDE = "--host-resolver-rules=MAP * ~NOTFOUND" + "".join(f", EXCLUDE {host}" for host in LOOPBACK)


def find_chromium():
    return os.environ.get("MECHCALC_CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=find_chromium(), args=["--disable-gpu", "--no-proxy-server", NO_OUTSIDE]
        )
        try:
            yield browser
        finally:
            browser.close()


@contextmanager
def offline_page(browser, width=1280, height=720):
    """A page that may reach loopback only. `page.blocked` lists what else it asked for."""
    context = browser.new_context(viewport={"width": width, "height": height})
    page = context.new_page()
    page.blocked = []
    page.set_default_timeout(PATIENCE * 1000)

    def note_if_outside(request):
        address = urlsplit(request.url)
        if address.scheme in ("http", "https") and address.hostname not in LOOPBACK:
            page.blocked.append(request.url)

    def forget_if_never_sent(request):
        if request.failure == "csp" and request.url in page.blocked:  # the page's own policy forbade it
            page.blocked.remove(request.url)

    context.on("request", note_if_outside)
    context.on("requestfailed", forget_if_never_sent)
    try:
        yield page
    finally:
        context.close()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(command, url, folder, environment=None):
    """Run a server until `url` answers, and stop it with all its children afterwards."""
    with tempfile.TemporaryDirectory() as home, Path(home, "log").open("wb") as log:
        private = {name: str(Path(home, name)) for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR")}
        path = str(Path(sys.executable).parent) + os.pathsep + os.environ["PATH"]
        environment = os.environ | private | {"PATH": path} | (environment or {})
        server = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + PATIENCE
            while not _answers(url):
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(Path(log.name).read_text(encoding="utf-8", errors="replace"))
                time.sleep(0.2)
            yield server
        finally:
            _stop(server)


class Lab:
    """A running JupyterLab."""

    def __init__(self, base, token):
        self.base, self.token = base, token

    def url(self, path):
        return f"{self.base}/{path}{'&' if '?' in path else '?'}token={self.token}"

    def open(self, page, notebook):
        """Open a notebook in a fresh workspace, with the side bar shut, and wait for its kernel."""
        page.goto(self.url(f"lab/workspaces/{secrets.token_hex(4)}/tree/{quote(notebook)}"))
        self.wait_for_kernel(page)

    def wait_for_kernel(self, page):
        page.wait_for_function(
            """() => {
                const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
                return kernel?.connectionStatus === "connected" && kernel.status === "idle";
            }"""
        )
        page.evaluate("() => window.jupyterapp.shell.collapseLeft()")

    def command(self, page, name, **arguments):
        page.evaluate(
            "async ([n, a]) => { await window.jupyterapp.commands.execute(n, a); }", [name, arguments]
        )

    def run_all(self, page):
        """Returns the text of any error outputs."""
        self.command(page, "notebook:run-all-cells")
        return page.evaluate(
            """() => [...window.jupyterapp.shell.currentWidget.model.cells]
                .flatMap(cell => cell.outputs?.toJSON() ?? [])
                .filter(output => output.output_type === "error")
                .map(output => `${output.ename}: ${output.evalue}`)"""
        )

    def close(self, page):
        page.evaluate("() => window.jupyterapp.shell.currentWidget.sessionContext.shutdown()")

    def dark(self, page):
        self.command(page, "apputils:change-theme", theme="JupyterLab Dark")


@contextmanager
def jupyterlab(folder):
    port, token = free_port(), secrets.token_hex(16)
    lab = Lab(f"http://127.0.0.1:{port}", token)
    command = [
        *(*quick_start.COMMAND, "jupyterlab", "--no-browser", "--allow-root", "--expose-app-in-browser"),
        *(
            "--ip=127.0.0.1",
            f"--port={port}",
            "--ServerApp.port_retries=0",
            f"--IdentityProvider.token={token}",
        ),
        *OFFLINE,
        f"--LabApp.extra_labextensions_path={EXTENSIONS}",  # as an install of the kit gives it
    ]
    with tempfile.TemporaryDirectory() as settings:
        write_settings(Path(settings))
        with serving(command, lab.url("api/status"), folder, {"JUPYTERLAB_SETTINGS_DIR": settings}):
            yield lab


@contextmanager
def course_server(course, account, *options):
    """`mechcalc lab` with JupyterLab's own defaults. The folder `account` keeps settings between starts."""
    port, token = free_port(), secrets.token_hex(16)
    lab = Lab(f"http://127.0.0.1:{port}", token)
    command = [sys.executable, "-m", "mechcalc", "lab", str(course), *options, "--no-browser"]
    command += ["--expose-app-in-browser", f"--port={port}", f"--IdentityProvider.token={token}"]
    kept = {name: str(Path(account, name)) for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")}
    with serving(command, lab.url("api/status"), course, kept):
        yield lab


def write_settings(folder):
    for name, text in {
        "apputils-extension/notification": '{"fetchNews": "false"}',
        "notebook-extension/tracker": '{"windowingMode": "none"}',  # so that cells off screen exist
        "docmanager-extension/plugin": '{"autosave": false}',
    }.items():
        path = folder / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return folder


def _answers(url):
    try:
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=PATIENCE):
            return True
    except OSError:
        return False


def _stop(server):
    if server.poll() is not None:
        return
    family = [*psutil.Process(server.pid).children(recursive=True), psutil.Process(server.pid)]
    server.terminate()
    for survivor in psutil.wait_procs(family, timeout=5)[1]:
        with suppress(psutil.NoSuchProcess):
            survivor.kill()
