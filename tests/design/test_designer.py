"""The explorer on a student's file must never lose a word of it."""

import json
import random
import tomllib
from contextlib import chdir
from types import SimpleNamespace

import pytest
from design.files import CUTTER, STORED, edited, shaft
from documents import DESIGNS
from jupyterlab_server.workspaces_handler import WorkspacesManager

import mechcalc as mc
from mechcalc.core.files.toml_text import TomlText
from mechcalc.core.files.versions import before_jupyter_saves, versions
from mechcalc.core.preferences import showing
from mechcalc.drives.file import schema
from mechcalc.drives.file.draft import EMPTY, Draft
from mechcalc.drives.file.machine import Machine
from mechcalc.drives.file.saving import save_changes
from mechcalc.handout import lab
from mechcalc.views.designer import machine_page

TODAYS = DESIGNS / "chaff-cutter.toml"


def read(path):
    return path.read_text(encoding="utf-8")


def swap(path, old, new):
    path.write_text(read(path).replace(old, new), encoding="utf-8")


def kept(designer):
    return [read(copy) for copy in versions(designer.path).values()]


def press(designer, button):
    designer.buttons[button].click()
    return designer.said.value


def row(designer, *place):
    designer.show_page("machine")
    designer.machine.chips[place[0]].click()
    if place not in designer.machine.rows:
        designer.machine.more.click()
    return designer.machine.rows[place]


def enter(designer, text, *place):
    row(designer, *place).text.value = text


@pytest.fixture(autouse=True)
def no_schematic(monkeypatch):
    """It is most of the time of an edit, and the browser's test looks at it."""
    monkeypatch.setattr(machine_page, "_schematic", lambda _calc: (b"picture", 1))


@pytest.fixture
def designer(tmp_path):
    return mc.design_explorer(edited(tmp_path, source=TODAYS))


def test_starting_again_keeps_the_students_file(tmp_path):
    path = mc.start_design(tmp_path / "new" / "a.toml")
    assert path.read_bytes() == TODAYS.read_bytes() and tomllib.loads(read(path))["format"] == 2
    path.write_bytes(b"mine")
    assert mc.start_design(path).read_bytes() == b"mine"


def test_a_translated_lesson_means_the_same_files(tmp_path):
    (translated := tmp_path / "notebooks" / "id").mkdir(parents=True)
    with chdir(translated):
        assert mc.start_design("mine/a.toml") == tmp_path / "notebooks" / "mine" / "a.toml"
        assert mc.design("mine/a.toml").ok and mc.design_explorer("mine/a.toml").calc.ok


def test_a_move_changes_one_line_and_can_be_put_back(designer):
    explorer = designer.explorer
    explorer.knobs["load_force"].input.value += 1
    force = designer.calc["load_force"].si
    lines = zip(read(TODAYS).split("\n"), read(designer.path).split("\n"), strict=True)
    ((before, after),) = [pair for pair in lines if pair[0] != pair[1]]
    assert before.partition("#")[2] == after.partition("#")[2] != ""
    assert mc.design(designer.path)["load_force"].si == pytest.approx(force)
    assert kept(designer) == [read(TODAYS), read(designer.path)]
    explorer.load(explorer.preset)
    designer.save()
    assert read(designer.path) == read(TODAYS)


def test_an_edit_made_meanwhile_is_kept_and_wins(designer):
    designer.explorer.set(shaft1_diameter="35 mm", load_force="9 kgf")
    swap(designer.path, '"8 kgf"', '"5 kgf"')
    swap(designer.path, 'mass = "9 kg"', 'mass = "11 kg"  # weighed')
    designer.save()
    assert '"11 kg"  # weighed' in read(designer.path)
    assert designer.explorer.calc["shaft1_diameter"].si == pytest.approx(0.035)
    assert designer.explorer.calc["load_force"].to("kgf") == pytest.approx(5)


def test_a_stale_tab_that_overwrites_loses_neither_version(designer):
    enter(designer, "35", "shaft1", "diameter")
    mine, stale = read(designer.path), read(TODAYS) + "# from the tab\n"
    designer.path.write_text(stale, encoding="utf-8")
    designer.reload()
    assert "35 mm → –" in designer.said.value and kept(designer) == [read(TODAYS), mine, stale]
    press(designer, "undo")
    assert read(designer.path) == mine
    press(designer, "undo")
    assert read(designer.path) == read(TODAYS) and designer.buttons["undo"].disabled


def test_jupyter_keeps_what_it_saves_over_while_no_explorer_runs(designer):
    enter(designer, "35", "shaft1", "diameter")
    designer.path.write_text("# by hand", encoding="utf-8")
    before_jupyter_saves("/mine.toml", SimpleNamespace(root_dir=designer.path.parent), model={})
    assert kept(designer)[-1] == "# by hand"


@pytest.mark.parametrize("lesson", ["notebooks/06.ipynb", "notebooks/id/06.ipynb"])
def test_the_lesson_comes_back_in_front_of_the_files_tab_and_only_once(tmp_path, lesson):
    (tmp_path / "notebooks" / "id").mkdir(parents=True)
    for name in ("06.ipynb", "id/06.ipynb", "07.ipynb"):
        (tmp_path / "notebooks" / name).touch()
    assert not lab.restore_in_front(tmp_path, tmp_path / lesson)

    def tabs(notebook, current):
        opened = {f"notebook:{notebook}": notebook, "editor:a.toml": "a.toml"}
        area = {"dock": {"type": "tab-area", "widgets": list(opened)}, "current": current}
        data = {tab: {"data": {"path": path}} for tab, path in opened.items()}
        return {"data": data | {"layout-restorer:data": {"main": area}}, "metadata": {"id": "default"}}

    workspaces = WorkspacesManager(str(tmp_path / lab.WORKSPACES))
    workspaces.save("default", json.dumps(tabs("notebooks/06.ipynb", "editor:a.toml")))
    assert not lab.restore_in_front(tmp_path, tmp_path / "notebooks" / "07.ipynb")
    assert lab.restore_in_front(tmp_path, tmp_path / lesson)
    assert workspaces.load("default")["data"] == tabs(lesson, f"notebook:{lesson}")["data"]


def test_a_deleted_file_comes_back(designer):
    designer.path.unlink()
    designer.reload()
    press(designer, "undo")
    assert read(designer.path) == read(TODAYS)


def test_another_language_shows_the_same_design(designer):
    designer.explorer.set(shaft1_diameter="35 mm")
    with showing(language="id"):
        again = mc.design_explorer(designer.path)
    assert again.calc["shaft1_diameter"].si == pytest.approx(0.035)
    assert again.tabs["machine"].description == "Mesin"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"9 kg"', "9 kg", "line 13"),
        ('"450 mm"', '"50 mm"', "overlap"),
        ('speed = "1450 rpm"', "", "Still needed: Motor · Motor speed"),
        ("[shaft1] ", '[hand]\ngone = "1 mm"\n[shaft1] ', "Hand check · gone"),
        ("mass =", "<b> =", "line 13"),
    ],
)
def test_an_error_replaces_the_verdict_and_no_old_design_is_written(designer, old, new, words):
    swap(designer.path, old, new)
    broken = read(designer.path)
    press(designer, "report")
    press(designer, "drawing")
    assert words in designer.verdict.value and "mc-pass" not in designer.verdict.value
    assert designer.buttons["report"].disabled and not list(designer.path.parent.glob("mine-*"))
    for page in designer.pages:
        designer.show_page(page)
    assert read(designer.path) == broken and designer.sliders.explorer is None


@pytest.mark.parametrize(
    ("place", "typed", "stored", "si"),
    [
        (("motor", "power"), "1,5 PK", "1,5 PK", 1103.25),
        (("load", "force"), " 9,5", "9,5 kgf", 93.163),
        (("load", "force"), "9 kg", "9 kg", 88.26),
        (("load", "force"), "“9 kg”", "9 kg", 88.26),
        (("stage1", "efficiency"), "0,9", 0.9, 0.9),
        (("stage1", "efficiency"), "90 %", "90 %", 0.9),
        (("shaft1", "diameter"), "1 1/4 inci", "1 1/4 inci", 0.03175),
    ],
)
def test_a_box_reads_as_the_file_does(designer, place, typed, stored, si):
    enter(designer, typed, *place)
    assert tomllib.loads(read(designer.path))[place[0]][place[1]] == stored
    assert designer.calc["_".join(place)].si == pytest.approx(si, rel=1e-4)


@pytest.mark.parametrize("place", [("motor", "speed"), ("shaft1", "material"), ("load", "direction")])
def test_odd_text_is_kept_as_typed_and_refused_at_its_box(designer, place):
    box = row(designer, *place)
    for typed in ("1.450 rpm", 'a "b', "<b>x</b>", "C:\\new\\"):
        box.text.value = typed
        assert tomllib.loads(read(designer.path))[place[0]][place[1]] == typed
        assert designer.record.error.place == place and "mc-wrong" in box._dom_classes
        assert "<b>x" not in box.note.value + designer.verdict.value


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_from_notepad_is_edited_whole(tmp_path, encoding):
    text = read(TODAYS) + "# Ø25 × 500\n"
    (path := tmp_path / "a.toml").write_bytes(saved := text.replace("\n", "\r\n").encode(encoding))
    enter(mc.design_explorer(path), "9 kgf", "load", "force")
    assert read(path) == text.replace('force = "8 kgf"', 'force = "9 kgf"') != text
    assert versions(path)[1].read_bytes() == saved


def test_opening_a_size_again_and_again_keeps_every_comment_and_adds_none(designer):
    for typed in ("30", "", "35", ""):
        enter(designer, typed, "shaft1", "diameter")
    assert read(designer.path) == read(TODAYS)
    assert row(designer, "shaft1", "diameter").if_empty.value == "25 mm (choose for me)"


def test_a_result_touches_no_other_box_as_the_student_may_be_typing_there(designer):
    enter(designer, "", "stage1", "driven")
    driven, changes = row(designer, "stage1", "driven"), []
    driven.text.observe(changes.append)
    enter(designer, "100 mm", "stage1", "driver")
    assert driven.if_empty.value == "250 mm (choose for me)"  # 100 mm × 1450 / 580
    assert changes == []


def test_a_list_grows_and_shrinks(designer):
    row(designer, "shaft1", "loads").children[1].click()
    assert "Shaft 1 · Other loads" in designer.verdict.value
    enter(designer, "200", "shaft1", "loads", 0, "at")
    enter(designer, "2", "shaft1", "loads", 0, "mass")
    assert tomllib.loads(read(designer.path))["shaft1"]["loads"] == [{"at": "200 mm", "mass": "2 kg"}]
    assert designer.calc.ok
    row(designer, "shaft1", "loads", 0).children[1].click()
    assert read(designer.path) == read(TODAYS)


@pytest.mark.parametrize("language", ["en", "id"])
def test_every_field_has_its_box(tmp_path, language):
    with showing(language=language):
        designer = mc.design_explorer(tmp_path / "new.toml")
    designer.start.buttons[""].click()
    for what in (*schema.STAGES, "frame") if language == "id" else ("v-belt",):
        designer.machine.adder.value = what
    parts = designer.record.draft.parts()
    for name, part in parts.items():
        if name not in ("shaft2", "shaft3", "shaft4", "shaft5"):
            designer.machine.chips[name].click()
            designer.machine.more.click()
            assert {place[bool(name)] for place in designer.machine.rows} == set(part.fields)


def test_removing_a_stage_renumbers_the_rest_with_their_comments_and_hand_values():
    text = (
        read(DESIGNS / "screw-conveyor.toml") + '\n[hand]\nshaft1_speed = "1 rpm"\nshaft2_speed = "2 rpm"\n'
    )
    before, after = Draft(text), Draft(text).removed("stage1")
    assert (after.data["stage1"], after.data["shaft1"]) == (before.data["stage2"], before.data["shaft2"])
    assert after.count == 1 and after.data["hand"] == {"shaft1_speed": "2 rpm"}
    remarks = [line.partition("#")[2] for line in text[text.index("[stage2]") :].split("\n")]
    assert all(remark in after.text for remark in remarks)


def test_hand_values_of_the_frame_follow_the_shaft_or_gearbox_that_they_belong_to():
    hand = 'frame_shaft1_a_down = "1 N"\nframe_shaft2_a_down = "2 N"\nframe_stage2_down = "3 N"\n'
    draft = Draft(f"{read(DESIGNS / 'screw-conveyor.toml')}\n[hand]\n{hand}").removed("stage1")
    assert draft.data["hand"] == {"frame_shaft1_a_down": "2 N", "frame_stage1_down": "3 N"}


def test_outdated_sliders_are_replaced_before_their_page_can_be_used(designer):
    """A move of a control that is about to be replaced would be lost."""
    designer.show_page("sliders")
    enter(designer, "40 mm", "shaft1", "diameter")
    as_revealed, sliders = [], designer.sliders
    sliders.layout.observe(lambda _change: as_revealed.append(sliders.is_current), "display")
    designer.show_page("sliders")
    assert as_revealed == [True]


def test_a_second_load_and_a_branch_get_their_places(designer):
    for what in ("load", "v-belt"):
        designer.machine.adder.value = what
    enter(designer, "1000 rpm", "load2", "speed")
    enter(designer, "0,1 kW", "load2", "power")
    assert "output2_at" in designer.record.draft.data["shaft1"]
    row(designer, "stage2", "from").menu.value = "motor"
    assert "output2_at" not in designer.record.draft.data["shaft1"]
    assert designer.calc["shaft2_speed"].to("rpm") == pytest.approx(1000, rel=0.05)


def test_a_wheel_stays_where_it_is_when_another_part_leaves_or_joins_its_shaft():
    def places(draft, name):
        return [draft.data[name].get(key) for key in ("output_at", "output2_at", "output_key", "output2_key")]

    # The front shaft has its roll at 285 mm and its gear at 515 mm. A shaft's loads are listed first.
    rolls = Draft(read(DESIGNS / "twin-rolls.toml")).changed(("shaft2", "output2_key"), "40 mm")
    front = rolls.loads[0]
    without_roll = rolls.removed(front)
    assert places(without_roll, "shaft2") == ["515 mm", None, "40 mm", None]
    assert "the roll: a shaft's own load comes first" in without_roll.text

    moved = rolls.changed((front, "on"), "shaft1")
    assert places(moved, "shaft2") == ["515 mm", None, "40 mm", None]
    assert moved.data["shaft1"]["output2_at"] == "380 mm" and moved.guesses() == [("shaft1", "output_at")]

    assert places(rolls.removed("stage1"), "shaft1") == ["285 mm", "515 mm", None, "40 mm"]
    forgotten = Draft(rolls.text.replace('on = "shaft2"', ""))
    assert forgotten.changed((front, "on"), "shaft2").data == rolls.data


def test_a_first_guess_is_named_until_it_is_changed_or_kept(designer):
    designer.machine.adder.value = "coupling"
    assert "Still a first guess: Shaft 2." in designer.verdict.value
    enter(designer, "650", "shaft2", "length")
    assert {key for _table, key in designer.record.draft.guesses()} == {"bearings", "input_at", "output_at"}
    designer.machine.confirm.click()
    assert "first guess" not in designer.verdict.value + read(designer.path)


def test_a_new_type_drops_only_the_keys_that_were_the_old_ones():
    draft = Draft(read(TODAYS)).changed(("stage1", "type"), "gears")
    assert draft.data["stage1"] == {"type": "gears", "driver_side": "below"}
    assert '# centres = "450 mm"' in draft.text


STAGES = 'stage1 = {type = "sabuk"}\nstage2.type = "chain"\nstage2.centres = "600 mm"  # mine\n'
HEADED = """[ 'stage1' ]  # first\ntype = "belt"\n\n# mine\n["stage2"]\ntype="chain"\ncentres='600 mm'\n"""


@pytest.mark.parametrize("stages", [STAGES, HEADED], ids=["inline and dotted", "quoted"])
def test_any_spelling_of_toml_is_edited_alike(stages):
    loads = '[[shaft2.loads]]\nat = "1 mm"\n[[shaft2.loads]]\nat = "2 mm"\n'
    draft = Draft(f"format = 2\n{stages}{shaft(1)}{shaft(2, 'bearing = 6205')}{loads}")
    assert draft.changed(("stage1", "ratio"), 2).changed(("stage1", "type"), None).data["stage1"] == {}
    draft = draft.changed(("stage2", "links"), 90).removed("stage1")
    draft = draft.changed(("shaft1", "loads", 0), None).changed(("shaft1", "loads", 1), {})
    draft = draft.changed(("shaft1", "loads", 1, "at"), "3 mm").changed(("shaft1", "bearing", 1), "UCP")
    draft = draft.changed(("title",), 'A "$" \\ title')
    assert draft.data["stage1"] == {"type": "chain", "centres": "600 mm", "links": 90} and draft.count == 1
    assert draft.data["shaft1"]["loads"] == [{"at": "2 mm"}, {"at": "3 mm"}]
    assert draft.data["shaft1"]["bearing"] == [6205, "UCP"] and draft.data["title"] == 'A "$" \\ title'
    assert "# mine" in draft.text and not draft.guesses()


def test_a_file_that_cannot_be_written_says_so_and_stays_on_show(designer):
    (designer.path.parent / "earlier-versions").write_bytes(b"in the way")
    designer.explorer.set(shaft1_diameter="35 mm")
    designer.save()
    assert "Cannot write" in designer.said.value and read(designer.path) == read(TODAYS)
    assert designer.explorer.calc["shaft1_diameter"].to("mm") == pytest.approx(25)


def test_any_run_of_additions_and_removals_leaves_a_well_formed_machine():
    chance = random.Random(16)
    for start in (EMPTY, read(DESIGNS / "engine-mixer.toml"), read(DESIGNS / "twin-rolls.toml")):
        draft = Draft(start)
        for _step in range(12):
            removable = [name for name, part in draft.parts().items() if part.is_removable]
            if removable and chance.random() < 0.4:
                draft = draft.removed(chance.choice(removable))
            else:
                draft = draft.added(chance.choice(list(draft.additions())))[0]
            try:
                Machine(TomlText("a", draft.text), draft.data)
            except mc.InputError as error:
                assert not draft.count or "drives nothing" in str(error) or "at most" in str(error)


def test_hand_values_go_into_the_file_and_a_typo_stays_out(designer):
    designer.show_page("hand")
    designer.hand.section.label = "Stage 1: V-belt"
    designer.hand.boxes["shaft1_torque"].value = "842 kg.mm"
    designer.hand.boxes["shaft1_speed"].value = "580 kW"
    assert tomllib.loads(read(designer.path))["hand"] == {"shaft1_torque": "842 kg.mm"}
    assert "first wrong line" in designer.hand.result.value
    assert designer.hand.boxes["shaft1_speed"].value == "580 kW"
    designer.hand.boxes["shaft1_torque"].value = "842 kgmmm"
    press(designer, "undo")
    assert designer.hand.boxes["shaft1_torque"].value == "842 kg.mm"


def test_a_format_1_file_is_offered_its_move_and_keeps_its_sizes(tmp_path):
    designer = mc.design_explorer(edited(tmp_path))
    press(designer, "upgrade")
    assert designer.record.draft.data["format"] == 2 and kept(designer) == [read(CUTTER), read(designer.path)]
    assert designer.calc["shaft1_diameter"].to("mm") == pytest.approx(30)


def test_each_press_writes_a_new_file_in_the_language_chosen(designer):
    designer.author.value, designer.drawing_format.value = "Student 01", ".svg"
    assert "mine-drawing.svg" in press(designer, "drawing")
    designer.writing.settings["language"].value = "id"
    assert "mine-drawing-2.svg" in press(designer, "drawing")
    english, indonesian = (read(designer.path.with_name(f"mine-drawing{n}.svg")) for n in ("", "-2"))
    assert "Student 01" in english and "Poros" in indonesian and "Poros" not in english


@pytest.mark.slow
def test_every_control_gives_a_design_or_a_message_at_both_ends(tmp_path):
    explorer = mc.design_explorer(edited(tmp_path, source=DESIGNS / "screw-conveyor.toml")).explorer
    for name, knob in explorer.knobs.items():
        trait = "index" if hasattr(knob.input, "options") else "value"
        start, last = getattr(knob.input, trait), getattr(knob.input, "max", 0) or len(knob.input.options) - 1
        for end in (0, last, start):
            setattr(knob.input, trait, end)
            assert explorer.calc is not None or explorer.error.startswith("mine.toml"), name


def test_an_opened_size_stays_as_a_comment_and_windows_keeps_its_line_ends(tmp_path):
    (path := tmp_path / "a.toml").write_bytes(read(STORED).replace("\n", "\r\n").encode())
    save_changes(path, {"shaft1_diameter": None, "motor_power": mc.cases.mixer(power="1.125 kW")["power"]})
    saved = path.read_bytes()
    assert b'# diameter = "25 mm"\r\n' in saved and saved.count(b"\n") == saved.count(b"\r\n")
    assert mc.design(path)["motor_power"].si == pytest.approx(1125) and b'"1,1250 kW"' in saved


def test_the_controls_follow_the_figure_and_leave_a_given_strength_its_name():
    explorer = mc.design_explorer(STORED).explorer
    explorer.view.value = "shaft2"
    shown = {name for name, knob in explorer.knobs.items() if knob.widget.layout.display != "none"}
    assert {"load_force", "stage2_module", "shaft2_input_at"} <= shown and "shaft1_diameter" not in shown
    assert "shaft1_material" in explorer.knobs and "shaft2_material" not in explorer.knobs
