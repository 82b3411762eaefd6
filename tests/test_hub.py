"""A class on JupyterHub, on loopback, with the manual's configuration. `.ci/hub` runs this.

It needs root, and makes and removes Linux accounts. Each command runs in that user's own server.
"""

import ast
import csv
import io
import json
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path

import pytest
import requests
import websocket
from browser import PATIENCE, ROOT, free_port, serving

import mechcalc as mc

pytestmark = pytest.mark.hub
LECTURER, FIRST, SECOND, OUTSIDER = "mclecturer", "mcstudent01", "mcstudent02", "mcoutsider"
GROUPS = {
    LECTURER: "mechcalc-lecturers",
    FIRST: "mechcalc-students",
    SECOND: "mechcalc-students",
    OUTSIDER: "",
}
PASSWORD = secrets.token_hex(16)
HOMEWORK = "hw1-mixer"


def root(*command, **options):
    subprocess.run(command, check=True, text=True, **options)


@pytest.fixture(scope="module")
def machine():
    """The accounts and folders of docs/jupyterhub.md, under a scratch folder."""
    with ExitStack() as undo:
        top = Path(undo.enter_context(tempfile.TemporaryDirectory()))
        top.chmod(0o755)
        for group in set(GROUPS.values()) - {""}:
            root("groupadd", group)  # fails, and so touches nothing, on a real hub
            undo.callback(root, "groupdel", group)
        for name, group in GROUPS.items():
            root(
                "useradd", "--create-home", "--base-dir", top, "--shell", "/bin/bash", "--groups", group, name
            )
            undo.callback(root, "userdel", "--force", name)
            root("chpasswd", input=f"{name}:{PASSWORD}")
            (top / name).chmod(0o700)
        root("install", "-d", "-m", "1777", top / "exchange")
        root("install", "-d", "-m", "755", "-o", LECTURER, top / "exchange" / "mechcalc")
        for part in ("assignments", "solutions"):
            shutil.copytree(ROOT / part, top / LECTURER / "course" / part)
        shutil.copy(ROOT / "nbgrader_config.py", top / LECTURER / "course")
        root("chown", "-R", LECTURER, top / LECTURER)
        yield top


@pytest.fixture(scope="module")
def hub(machine):
    settings, private = machine / "etc", machine / "hub"
    settings.mkdir()
    private.mkdir(mode=0o700)
    exchange = (
        (ROOT / "docs/hub/nbgrader_config.py")
        .read_text(encoding="utf-8")
        .replace("/srv/mechcalc", str(machine))
    )
    (settings / "nbgrader_config.py").write_text(exchange, encoding="utf-8")
    url = f"http://127.0.0.1:{free_port()}"
    (private / "jupyterhub_config.py").write_text(
        (ROOT / "docs/hub/jupyterhub_config.py").read_text(encoding="utf-8")
        + f"c.JupyterHub.bind_url = {url!r}\n"
        + f"c.JupyterHub.hub_port = {free_port()}\n"
        + f"c.ConfigurableHTTPProxy.api_url = 'http://127.0.0.1:{free_port()}'\n"
        + f"c.Spawner.environment['JUPYTER_CONFIG_PATH'] = {str(settings)!r}\n",
        encoding="utf-8",
    )
    with serving([sys.executable, "-m", "jupyterhub"], f"{url}/hub/api", private):
        yield url


def sign_in(hub, name, password=PASSWORD):
    """Through the form, which also makes the hub's record of this user. The answer holds a token."""
    credentials = {"username": name, "password": password}
    with requests.Session() as web:
        web.get(f"{hub}/hub/login")
        form = web.post(
            f"{hub}/hub/login", credentials | {"_xsrf": web.cookies["_xsrf"]}, allow_redirects=False
        )
    if not form.ok:
        return form
    return requests.post(f"{hub}/hub/api/users/{name}/tokens", json={"auth": credentials}, timeout=PATIENCE)


class User:
    def __init__(self, hub, name):
        self.url, self.web = f"{hub}/user/{name}", requests.Session()
        self.web.headers["Authorization"] = self.token = f"token {sign_in(hub, name).json()['token']}"
        self.web.post(f"{hub}/hub/api/users/{name}/server").raise_for_status()
        deadline = time.monotonic() + PATIENCE
        while not self.web.get(f"{hub}/hub/api/users/{name}").json()["server"]:
            assert time.monotonic() < deadline
            time.sleep(0.5)
        self.kernel = self.web.post(f"{self.url}/api/kernels").json()["id"]

    def shell(self, command):
        """The exit status and the output."""
        request = {
            "header": {"msg_id": secrets.token_hex(8), "msg_type": "execute_request", "version": "5.3"},
            "parent_header": {},
            "metadata": {},
            "channel": "shell",
            "content": {
                "code": f"import subprocess; done = subprocess.getstatusoutput({command!r})",
                "silent": False,
                "user_expressions": {"done": "done"},
            },
        }
        address = f"{self.url.replace('http', 'ws', 1)}/api/kernels/{self.kernel}/channels"
        with closing(
            websocket.create_connection(address, PATIENCE, header={"Authorization": self.token})
        ) as socket:
            socket.send(json.dumps(request))
            while (reply := json.loads(socket.recv()))["msg_type"] != "execute_reply":
                pass
        return ast.literal_eval(reply["content"]["user_expressions"]["done"]["data"]["text/plain"])

    def run(self, command):
        status, output = self.shell(command)
        assert status == 0, output
        return output

    def answer(self, student_id, answers):
        address = f"{self.url}/api/contents/{HOMEWORK}/{HOMEWORK}.ipynb"
        notebook = self.web.get(address).json()["content"]
        for cell in notebook["cells"]:
            grade_id = cell["metadata"].get("nbgrader", {}).get("grade_id")
            if grade_id == "student_id":
                cell["source"] = cell["source"].replace('student_id = ""', f'student_id = "{student_id}"')
            cell["source"] = answers.get(grade_id, cell["source"])
        self.web.put(address, json={"type": "notebook", "content": notebook}).raise_for_status()


def test_only_the_classs_accounts_sign_in(hub):
    assert sign_in(hub, FIRST).ok
    assert sign_in(hub, FIRST, "wrong").status_code == 403
    assert sign_in(hub, OUTSIDER).status_code == 403


def test_release_fetch_submit_collect_grade_and_return_feedback(hub, machine):
    lecturer, first, second = (User(hub, name) for name in (LECTURER, FIRST, SECOND))
    assert "01-mixer.ipynb" in first.run("ls lessons/notebooks")
    lecturer.run(f"nbgrader release_assignment {HOMEWORK}")

    source = json.loads((ROOT / "solutions" / HOMEWORK / f"{HOMEWORK}.ipynb").read_text(encoding="utf-8"))
    worked = {
        cell["metadata"].get("nbgrader", {}).get("grade_id") or "": "".join(cell["source"])
        for cell in source["cells"]
    }
    worked = {key: code for key, code in worked.items() if key.startswith("answer_")}
    for name, student, answers in ((FIRST, first, worked), (SECOND, second, {})):
        student.run(f"nbgrader fetch_assignment {HOMEWORK}")
        student.answer(name, answers)
        student.run(f"nbgrader submit {HOMEWORK}")

    for step in ("collect", "autograde", "generate_feedback", "release_feedback"):
        lecturer.run(f"nbgrader {step} {HOMEWORK}")
    lecturer.run("nbgrader export --to course/grades.csv")
    rows = csv.DictReader(io.StringIO(lecturer.run("cat course/grades.csv").lstrip("\ufeff")))
    scores = {row["student_id"]: float(row["score"]) for row in rows if row["assignment"] == HOMEWORK}
    questions = mc.homework.load(ROOT / "assignments" / HOMEWORK).variant(FIRST).questions.values()
    assert scores == {FIRST: sum(q.points for q in questions if q.kind != "written"), SECOND: 0}
    assert HOMEWORK in lecturer.web.get(f"{lecturer.url}/formgrader/api/assignments").text

    for name, student, other in ((FIRST, first, SECOND), (SECOND, second, FIRST)):
        student.run(f"nbgrader fetch_feedback {HOMEWORK}")
        feedback = student.run(f"cat {HOMEWORK}/feedback/*/{HOMEWORK}.html")
        assert name in feedback and other not in feedback
        for place in (
            machine / LECTURER / "course/solutions",
            machine / LECTURER / "course/gradebook.db",
            machine / other / HOMEWORK,
            machine / "exchange/mechcalc/inbound",
            machine / "exchange/mechcalc/feedback",
        ):
            assert place.exists() and "Permission denied" in student.shell(f"LC_ALL=C ls {place}")[1]
        assert student.shell(f"grep -r 'BEGIN SOLUTION' {machine}/exchange/mechcalc/outbound")[0] == 1
        assert student.web.get(f"{lecturer.url}/api/contents/course").status_code in (403, 404)
