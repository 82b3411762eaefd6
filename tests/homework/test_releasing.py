"""A file changes after its notebook was laid out, is in two languages, or is a drill."""

import json
import re
import shutil

import nbformat
import pytest

import mechcalc as mc
from mechcalc.cli import main
from mechcalc.core.files.writing import write_file
from mechcalc.homework.notebook.layout import question_text, read_cells

SKETCH = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><rect width="80" height="20"/></svg>'
HEAD = """\
format = 2
name = "bar"
seed = "s"
title = { en = "A bar", id = "Sebuah batang" }
statement.en = "It is pulled."
statement.id = "Batang ini ditarik."
picture = "the bar.svg"
[givens]
load = { from = 1000, to = 9000, step = 10, unit = "N", title = { en = "Pull", id = "Gaya tarik" } }
side = { options = [10, 12, 16], unit = "mm" }
[steps]
area = { formula = "side**2", unit = "mm²", title = { en = "Section", id = "Luas penampang" } }
stress = { formula = "load / area", unit = "MPa", title = { en = "Its stress", id = "Tegangannya" } }
[questions]
"""
AREA = 'area = { prompt = { en = "How large?", id = "Seberapa luas?" }, points = 2 }'
STRESS = "stress = {}"
WHY = 'why = { kind = "written", title.id = "Alasan", rubric = { en = ["clear"], id = ["jelas"] } }'


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_file(tmp_path / "solutions" / "bar" / "the bar.svg", SKETCH)
    return tmp_path / "solutions" / "bar"


def lay_out(folder, *questions, head=HEAD, **options):
    write_file(folder / "assignment.toml", head + "\n".join(questions), replace=True)
    path = mc.homework.write_notebook(folder, replace=True, **options)
    nbformat.validate(json.loads(path.read_bytes()))
    assert mc.homework.survey(folder, 2).faults == []
    return sources(path)


def sources(path):
    cells = read_cells(path)
    assert len({cell["id"] for cell in cells}) == len(cells)
    return {cell["id"]: "".join(cell["source"]) for cell in cells}


def work_on(folder):
    """The lecturer answers a question, adds a cell after it, and cuts and pastes its prompt."""
    notebook = json.loads((folder / "bar.ipynb").read_bytes())
    ids = [cell["id"] for cell in notebook["cells"]]
    notebook["cells"][ids.index("answer_area")]["source"][2] = "area = given.side**2\n"
    notebook["cells"][ids.index("prompt_area")]["id"] = "3f2a"
    own = {"cell_type": "markdown", "id": "mine", "metadata": {}, "source": "Mind the units."}
    notebook["cells"].insert(ids.index("area") + 1, own)
    write_file(folder / "bar.ipynb", json.dumps(notebook), replace=True)


@pytest.mark.parametrize(
    "now",
    [
        [STRESS],
        [AREA.replace("area = {", 'section = { line = "area",'), STRESS],
        ['area = { kind = "written" }'],
    ],
    ids=["deleted", "renamed", "of another kind"],
)
def test_a_question_that_is_gone_goes_and_the_lecturers_work_stays(folder, now):
    lay_out(folder, AREA, STRESS, WHY)
    work_on(folder)
    cells = lay_out(folder, *now)
    assert cells.pop("mine") == "Mind the units."
    kept = folder.with_name("bar-old-answers.txt").read_text(encoding="utf-8")
    assert "area = given.side**2" in kept
    assert kept.count("=====") == 2
    (folder / "bar.ipynb").unlink()
    assert cells == lay_out(folder, *now)


def test_a_question_that_moves_or_changes_keeps_its_answer(folder):
    lay_out(folder, AREA, STRESS)
    work_on(folder)
    cells = lay_out(folder, STRESS, AREA.replace("points = 2", 'points = 5, unit = "cm²"'), language="id")
    assert list(cells)[5:12] == [
        "prompt_stress",
        "answer_stress",
        "stress",
        "prompt_area",
        "answer_area",
        "area",
        "mine",
    ]
    assert cells["prompt_area"].startswith("### 2. Luas penampang (5 poin)")
    assert cells["answer_area"].startswith("area = ...  # cm²\n### BEGIN SOLUTION\narea = given.side**2")


@pytest.mark.parametrize("name", ["summary", "statement", "language", "set_up", "prompt_area", "a" * 70])
def test_a_question_may_have_the_name_of_one_of_the_kits_cells(folder, name):
    plain = lay_out(folder, AREA)
    cells = lay_out(folder, AREA, f'{name} = {{ line = "stress" }}')
    assert set(plain.values()) < set(cells.values())
    assert f'problem.check("{name}")' in cells.values()
    assert lay_out(folder, AREA) == plain


@pytest.mark.parametrize("name", ["answer_area", "student_id", "problem", "pi", "sqrt"])
def test_a_name_that_the_notebook_cannot_spare_is_refused(folder, name):
    with pytest.raises(mc.InputError, match=f"line 16: questions.{name}: The notebook needs this name"):
        lay_out(folder, AREA, f'{name} = {{ line = "stress" }}')


def test_a_drill_is_found_by_name_and_its_copy_is_released_in_indonesian(folder, tmp_path, capsys):
    english = lay_out(folder, AREA, STRESS, WHY)
    (folder / "bar.ipynb").unlink()
    shutil.copytree(folder, drill := tmp_path / "notebooks" / "drills" / "bar")
    shutil.rmtree(folder)
    assert mc.homework.survey("bar", 2).assignment.folder == drill
    assert "A bar" in repr(mc.homework.practice("bar"))
    assert main(["release", "bar"]) == 2
    assert "Copy the folder" in capsys.readouterr().err

    shutil.copytree(drill, folder)
    assert main(["release", "bar", "--students", "3", "--language", "id"]) == 0
    released = sources(tmp_path / "assignments" / "bar" / "bar.ipynb")
    assert list(released) == list(english)
    assert released["answer_area"] == "area = ...  # mm²\n# Lengkapi baris di atas."
    assert released["statement"].endswith("Batang ini ditarik.\n\n![Sebuah batang](the%20bar.svg)")
    assert (tmp_path / "assignments" / "bar" / "the bar.svg").is_file()
    prose = "\n".join(released.values()).replace("the%20", "")
    assert re.findall(r"(?i)\b(?:the|your|give|answer|points?|with)\b", prose) == []
    assert 'set_language("id")' in lay_out(folder, AREA)["language"]
    assert lay_out(folder, AREA, STRESS, WHY, language="en") == english


def test_texts_follow_the_present_language_and_numbers_do_not(folder):
    lay_out(folder, AREA, STRESS, WHY)
    assignment = mc.homework.load(folder)
    english = assignment.variant("7")
    assert "Section" in repr(english.solution())
    with mc.showing(language="id"):
        assert mc.homework.load(folder).variant("7").key() == english.key()
        assert all(words in repr(english.solution()) for words in ("Gaya tarik", "Luas penampang", "jelas"))
        assert "Seberapa luas?" in question_text(assignment.questions["area"], 1)


@pytest.mark.parametrize("language", ["en", "id"])
@pytest.mark.parametrize("version", [1, 2])
def test_a_quantity_reads_the_same_in_every_language(folder, language, version):
    def loaded(value):
        text = f"""format = {version}\nname = "bar"\nseed = "s"\n[givens]\npower = {{ value = "{value}" }}
speed = "1450 rpm"\n[steps]\ntorque = "power.torque(power, speed)"\n[questions.torque]\nunit = "N·m"\n"""
        write_file(folder / "assignment.toml", text, replace=True)
        with mc.showing(language=language):
            return mc.homework.survey(folder, 1)

    for value in ("1.119 kW", "1,1190 kW"):
        assert loaded(value).answers["torque"] == pytest.approx([7.3694], 1e-4)
    if version == 1:
        assert "1119" in loaded("1.119 W").faults[0]
    else:
        with pytest.raises(mc.InputError, match=r"5: givens.power.value: .*1119 .* 1\.119"):
            loaded("1.119 W")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("[10, 12, 16]", "[1,5, 2,5]", "line 10: A comma parts the items of a list. Write [1.5, 2.5]"),
        ("step = 10", "step = 2,5", "line 9: Write 2,5 with no comma: a point for decimals"),
        ("from = 1000", "from = 1,000", "line 9: Write 1,000 with no comma"),
        ("from = 1000", "from = 1.000,5", "line 9: Write 1.000,5 with no comma"),
        ("from = 1000", 'from = "1000 N"', "no quotes or unit"),
        ('side = { options = [10, 12, 16], unit = "mm" }', "side = 12,5 mm", 'Write: side = "12,5 mm"'),
        ('"A bar"', "“A bar”", "line 4: These quotation marks are curly"),
        ("format = 2", "format = 1", "line 4: title: This needs format = 2"),
        ("statement.id", "statement.in", "line 6: statement.in: There is no such setting"),
        ("the bar.svg", "The Bar.svg", "Did you mean the bar.svg"),
        ("the bar.svg", "../bar/the bar.svg", "in the same folder"),
        ("the bar.svg", "photo.png", "not the kind of picture"),
        ("side = {", "values = {", "needs this name"),
    ],
)
def test_a_mistake_is_named(folder, old, new, words):
    write_file(folder / "photo.png", b"\xff\xd8\xff a JPEG that was renamed")
    with pytest.raises(mc.InputError, match=re.escape(words)):
        lay_out(folder, AREA, head=HEAD.replace(old, new))
