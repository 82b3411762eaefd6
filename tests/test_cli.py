import json
import os
import subprocess
import sys

import pytest

from mechcalc.cli import main


def test_a_failed_design_is_still_exit_status_zero(capsys):
    assert main(["case", "mixer", "--set", "diameter=2,5 cm", "--units", "kgf", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert (data["ok"], data["checks"]["twist"]["ok"]) == (False, False)
    assert (data["values"]["moment_max"]["value"], data["values"]["moment_max"]["unit"]) == (
        pytest.approx(7980),
        "kgf·mm",
    )


def test_auto_lets_the_engine_choose(capsys):
    assert (
        main(["case", "coffee-grinder", "--set", "bearing1=auto", "--set", "drive_a_listed_belt=auto"]) == 0
    )
    assert "Every check passes" in capsys.readouterr().out


def test_input_is_read_in_the_chosen_language(capsys):
    assert main(["case", "mixer", "--language", "id", "--set", "power=1,125 kW", "--set", "fc=2"]) == 0
    assert "2 × 1,125 = 2,25 kW" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["case", "mixr"], "Did you mean mixer"),
        (["case", "mixer", "--set", "diameter"], "give each input once"),
        (["case", "mixer", "--set", "diameter=35"], "A unit is needed"),
        (["case", "mixer", "--set", "diameter=auto"], "diameter is needed"),
        (["case", "mixer", "--set", "name=x"], "no input called name"),
        (["case", "mixer", "--report", "out.txt"], "out.txt"),
        (["design", "absent.toml"], "absent.toml"),
        (["key", "hw9", "--student", "1"], "hw9"),
        (["student-zip", "out.zip"], "no notebooks folder"),
    ],
)
def test_bad_input_is_one_message_and_exit_status_two(capsys, monkeypatch, tmp_path, arguments, said):
    monkeypatch.chdir(tmp_path)
    assert main(arguments) == 2
    output = capsys.readouterr()
    assert (output.out, said in output.err, list(tmp_path.iterdir())) == ("", True, [])


def test_a_windows_code_page_does_not_break_the_sheet():
    command = [sys.executable, "-m", "mechcalc", "case", "mixer"]
    done = subprocess.run(
        command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True, check=True
    )
    assert "τ_a" in done.stdout.decode("utf-8")


def test_a_command_starts_without_the_slow_grammar_and_notebooks_are_still_checked():
    code = """
import nbformat, sys
assert sys.modules["rfc3987_syntax"] is None
assert not nbformat.validator.isvalid(nbformat.v4.new_notebook() | {"metadata": {"kernelspec": 1}})
"""
    first = "from mechcalc.cli import main; main(['case', 'mixer'])"
    done = subprocess.run([sys.executable, "-c", first + code], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
