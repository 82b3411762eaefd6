import json
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import mechcalc as mc
from mechcalc.core import kinds as k
from mechcalc.core.sheet import procedure

MIXER = mc.cases.mixer(diameter="35 mm")
DIAMETER = mc.slider(20, 50, "mm")


def said(prose):
    return " ".join(text for output in prose.outputs for text in output["data"].values())


def words(widget):
    return re.sub(r"<[^>]+>", "", widget.value)


@pytest.fixture(scope="module")
def moment():
    """210 kgf on an overhang of 38 mm is 7980 kgf·mm, or 78.26 N·m."""
    return mc.exercise(
        "M at B?",
        MIXER["moment_max"],
        "kgf·mm",
        hint="Look to the right.",
        slips={"Measure from the cut.": 210 * 560},
        solution=MIXER.show("moment_b"),
    )


@pytest.mark.parametrize(
    "typed",
    ["7980", " 7980,0 ", "8000", "7980 kg.mm", "78,3 Nm", "M = 7.98e3", "7 980", "7,98 x 10^3", "798 kg cm"],
)
def test_an_answer_is_right_however_it_is_typed(moment, typed):
    assert moment.answer.judge(typed).status == "right"


@pytest.mark.parametrize(
    ("typed", "feedback"),
    [
        ("117600", "Measure from the cut."),
        ("120000", "Measure from the cut."),
        ("-7980", "Check the sign."),
        ("78257", "kgf against N"),
        ("7.98", "factor of 1000"),
        ("15960", "radius against diameter"),
        ("8200", "You are close."),
        ("1234", "Look to the right."),
        ("0", "Look to the right."),
    ],
)
def test_a_wrong_answer_names_the_likely_slip(moment, typed, feedback):
    moment.box.value = typed
    assert words(moment.verdict).startswith("✗")
    assert feedback in words(moment.verdict) + said(moment.hint)


@pytest.mark.parametrize("language", ["en", "id"])
@pytest.mark.parametrize("typed", ["4,045", "4.045", "4,045 N"])
def test_the_expected_value_settles_a_thousands_mark(typed, language):
    mc.set_language(language)
    assert [mc.exercise("F?", f, "N").answer.judge(typed).status for f in (4045, 4.045, 4500)] == [
        "right",
        "right",
        "wrong",
    ]


@pytest.mark.parametrize(
    ("question", "answer", "unit", "echoes"),
    [
        ("S45C has 58 kg/mm². What is it in MPa?", 568.8, "MPa", ["58 kg/mm2", "58 kgf/mm²", "5800 kg/cm2"]),
        (r"Ubah $58\ \text{kg/mm}^2$ ke MPa.", 568.8, "MPa", ["58 kg/mm2"]),
        ("An engine is sold as 5,5 PK. In kW?", 4.045, "kW", ["5,5 PK", "5.5 PS", "P = 5,5 DK"]),
        ("A shaft of **1 1/2 in**: how many mm?", 38.1, "mm", ["1.5 in", "1 1/2 inch"]),
        ("Write 7980 kgf·mm in SI.", 78.26, "N·m", ["7980 kg.mm"]),
    ],
)
def test_a_conversion_does_not_take_the_question_typed_back(question, answer, unit, echoes):
    judge = mc.exercise(question, answer, unit).answer.judge
    for typed in echoes:
        assert (judge(typed).status, f"Give your answer in {unit}" in judge(typed).message) == (
            "unread",
            True,
        )
    assert judge(f"{answer}").status == judge(f"{answer} {unit}").status == "right"


@pytest.mark.parametrize(
    ("answer", "unit", "right", "not_right"),
    [
        (MIXER["diameter_twist"], "mm", ["33.67", "33,7", "3.37 cm"], ["33.4", "33.5", "33.6"]),
        (104.49, "MPa", ["104", "104.5"], ["103.6"]),  # a least strength
        (2512.0, "N", ["2510", "2.51 kN"], ["2530"]),  # a greatest load
        (2.014, "", ["2.01"], ["2"]),  # belts needed: two are too few
    ],
)
def test_a_least_or_greatest_value_must_be_right_to_three_digits(answer, unit, right, not_right):
    judge = mc.exercise("?", answer, unit).answer.judge
    assert {judge(typed).status for typed in right} == {"right"}
    assert all("three digits" in str(judge(typed).message) for typed in not_right)


def test_other_values_and_estimates_keep_their_tolerance(moment):
    assert moment.answer.judge("7920").status == "right"
    assert mc.exercise("About?", 30, "mm", tolerance=0.2).answer.judge("25").status == "right"


def test_a_rounded_right_answer_is_not_taken_for_a_slip():
    answer = mc.exercise("d?", 12.6, "mm", slips={"You left out a factor.": 13.4}).answer
    assert answer.judge("13.4").hint == "You left out a factor."
    assert answer.judge("13").hint == ""
    assert "You are close." in str(answer.judge("13").message)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("", "Type a number"), ("7980 mm", "a length"), ("9" * 500, "at most")],
)
def test_an_unreadable_answer_is_not_called_wrong(moment, typed, cause):
    feedback = moment.answer.judge(typed)
    assert feedback.status == "unread"
    assert cause in feedback.message


@given(st.text(max_size=30) | st.floats().map(str))
def test_any_text_gets_feedback(moment, typed):
    assert str(moment.answer.judge(typed).message)


def test_typed_text_stays_text(moment):
    moment.box.value = "1 <img src=x>"
    assert "<img" not in moment.verdict.value


def test_the_worked_answer_comes_only_on_request():
    exercise = mc.exercise("Half of 5 kW?", 2.5, "kW", solution="Divide by two.")
    assert said(exercise.working) == ""
    exercise.reveal.value = True
    assert said(exercise.working) == "Divide by two. **The answer: 2.5 kW**"
    assert exercise.answer.judge("2500 W").status == "right"


def test_feedback_in_indonesian():
    mc.set_language("id")
    exercise = mc.exercise("d?", MIXER["diameter_min"], "mm")
    exercise.box.value = "19,7"
    assert words(exercise.verdict) == "✓ Benar: 19,69 mm."
    assert ": memenuhi (" in words(mc.try_it("", MIXER, diameter=DIAMETER, check="twist").readout)


def test_a_prediction_replies_to_the_option_chosen():
    prediction = mc.predict(
        "Which way?", {"Up": "No.", "Down": "A see-saw.", "Left": "Never."}, answer="Down"
    )
    assert said(prediction.reply) == ""
    prediction.buttons["Up"].click()
    assert said(prediction.reply) == "No. **The answer: Down** A see-saw."
    prediction.buttons["Down"].click()
    assert (words(prediction.verdict), said(prediction.reply)) == ("✓ Yes.", "A see-saw.")


def test_an_experiment_moves_its_verdict_on_steady_axes():
    experiment = mc.try_it("", MIXER, diameter=DIAMETER, speed=mc.slider(120, 480, "rpm"), check="twist")

    def lettering():
        return [text.text for text in ElementTree.fromstring(experiment.picture.value).iter("text")]

    before = lettering()
    assert "0.2141°/m" in words(experiment.readout)
    assert "passes" in words(experiment.readout)
    experiment.controls["speed"].value = 120  # twice the torque
    assert "0.4281°/m" in words(experiment.readout)
    assert "FAILS" in words(experiment.readout)
    assert lettering() == before


def test_an_experiment_takes_a_formula_a_function_a_menu_or_a_pinned_line():
    torque = mc.try_it("", mc.power.design_torque, n=mc.slider(100, 500, "rpm"), P_d=1)
    assert "9740 kgf·mm" in words(torque.readout)
    powers = mc.try_it("", lambda x: {"Square": x**2, "Cube": x**3}, x=mc.slider(1, 3, start=2), log=True)
    assert words(powers.readout) == "Square: 4Cube: 8"
    steel = mc.try_it("", MIXER, material=["S30C", "S55C"], show="allowable_shear", units="kgf")
    steel.controls["material"].value = "S30C"
    assert "6.4 kgf/mm²" in words(steel.readout)  # 48 / 7.5
    pinned = mc.try_it("", MIXER, moment_max=mc.slider(0, 9000, "kgf·mm", start=1670), plot="diameter_min")
    assert "15.17 mm" in words(pinned.readout)


def test_an_experiment_shows_a_check_once_beside_the_line_of_the_same_key():
    experiment = mc.try_it("", MIXER, diameter=DIAMETER, check="twist", show="twist")
    assert words(experiment.readout).count("passes") == 1
    assert "0.1284°" in words(experiment.readout)  # 0.214°/m over 0.6 m


def test_a_fit_has_a_size_that_is_needed_and_no_limit():
    belt = mc.belts.fit(belt_number=39, small_pulley="95 mm", large_pulley="250 mm", centres="500 mm")
    assert "Needed: 500 mm" in words(mc.try_it("", belt, belt_number=mc.slider(38, 70), check="fit").readout)


@pytest.mark.parametrize(
    ("typed", "value", "remark"),
    [
        ("1,5", 1.5, ""),
        ("1,250", 1.25, ""),
        ("500 W", 0.5, ""),
        ("1,3", 1.25, "The nearest step is 1.25 kW."),
        ("15", 0.75, "from 0.25 to 2 kW"),
        ("2 mm", 0.75, "a length"),
        ("", 0.75, "cannot read"),
    ],
)
def test_a_sliders_box_reads_what_is_typed_or_says_why_not(typed, value, remark):
    experiment = mc.try_it("", MIXER, power=mc.slider(0.25, 2, "kW", step=0.25), plot="design_torque")
    row = experiment.rows["power"]
    row.box.value = typed
    assert (experiment.setting, row.box.value) == ((value,), str(value))
    assert remark in words(row.said) and bool(remark) == bool(row.said.value)


@procedure("Doubtful")
def doubtful(s, *, size="5 mm"):
    given = s.given("size", size, k.LENGTH("d", "Size"))
    doubt = "Beyond the table." if given.si > 0.006 else ""
    room = s.found("room", 0.02, k.LENGTH("D", "Room"), "From a table.", given, doubt=doubt)
    s.check("fits", "Fit", given, room)


@pytest.mark.parametrize("asked", [{"check": "fits"}, {"show": "fits"}, {"plot": "room"}])
def test_an_experiment_shows_a_check_that_could_not_be_made(asked):
    experiment = mc.try_it("", doubtful(), size=mc.slider(1, 10, "mm", step=1), **asked)
    assert "not checked" not in words(experiment.readout)
    experiment.controls["size"].value = 8
    assert "? Fit: not checked." in words(experiment.readout)
    assert "Beyond the table." in words(experiment.readout)
    assert "passes" not in words(experiment.readout)


def test_a_check_that_bears_on_nothing_shown_is_only_named():
    experiment = mc.try_it("", doubtful(size="8 mm"), size=mc.slider(1, 10, "mm"), show="size")
    assert words(experiment.readout) == "Size: 8 mm? Not checked: Fit"


def test_questions_give_their_content_as_plain_data(moment):
    data = json.loads(json.dumps(moment.as_dict()))
    assert (data["answer"], data["allowance"]) == pytest.approx((7980, 79.8))
    assert data["slips"] == [{"value": pytest.approx(117600), "hint": "Measure from the cut."}]
    assert "text/html" in data["solution"][0]
    assert any(each["value"] == pytest.approx(-7980) for each in data["general_slips"])
    guess = mc.predict("Which way?", {"Up": "No.", "Down": "Yes."}, answer="Down").as_dict()
    assert guess["options"][guess["answer"]] == {"text": "Down", "reply": "Yes."}


def test_an_experiment_renders_any_state_without_moving():
    experiment = mc.try_it("", MIXER, speed=mc.slider(120, 480, "rpm", step=120), check="twist")
    assert experiment.as_dict()["controls"][0]["values"] == [120, 240, 360, 480]
    picture, readings = experiment.render([120])
    assert picture.startswith("<svg") and "0.4281°/m" in readings
    assert "0.2141°/m" in words(experiment.readout)


def test_an_impossible_setting_shows_a_message_in_place():
    experiment = mc.try_it("", MIXER, span=mc.slider(100, 900, "mm"), plot="deflection_max")
    experiment.controls["span"].value = 100
    assert "need a span of more than" in words(experiment.readout)
    pole = mc.try_it("", lambda x: 1 / x, x=mc.slider(0, 2, start=1))
    pole.controls["x"].value = 0
    assert "no result" in words(pole.readout)


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda: mc.predict("?", {"Up": ""}, answer="Down"), "Choose from: Up"),
        (lambda: mc.exercise("?", MIXER["diameter_min"], "kW"), "Cannot express"),
        (lambda: mc.exercise("?", 1.0, "depa"), "is not a unit that I know"),
        (lambda: mc.slider(5, 5), "low end"),
        (
            lambda: mc.try_it("", MIXER, diameter=DIAMETER, plot="twist", log=True, y_range=(0, 9)),
            "above zero",
        ),
        (lambda: mc.try_it("", MIXER, plot="twist"), "one to three sliders"),
        (lambda: mc.try_it("", MIXER, diameter=DIAMETER, plot="twsit"), "Did you mean twist"),
    ],
)
def test_a_mistake_in_a_question_is_refused_at_once(mistake, cause):
    with pytest.raises(mc.InputError, match=cause):
        mistake()
