import pytest

import mechcalc as mc
from mechcalc.core.amount import Amount

pytestmark = pytest.mark.parametrize("name", mc.cases.CASES)


def numeric_inputs(calc):
    return [key for key in calc.inputs if key in calc and calc[key].role == "given"]


def test_the_recommended_design_passes_every_check(name):
    assert mc.cases.recommended(name).failed == ()


def test_a_reason_is_stored_for_each_slip_and_for_nothing_else(name):
    review = mc.cases.review(name)
    assert {slip.key for slip in review.slips} == set(review.reasons)
    assert all(str(reason) in repr(review) for reason in review.reasons.values())


def test_the_language_changes_no_number(name):
    english = mc.cases.recommended(name), mc.cases.review(name)
    mc.set_language("id")
    assert [e.si for e in mc.cases.recommended(name).entries.values()] == [
        e.si for e in english[0].entries.values()
    ]
    assert [f.verdict for f in mc.cases.review(name)] == [f.verdict for f in english[1]]


def test_every_input_is_a_line_under_its_own_name(name):
    calc = mc.cases.case(name).procedure()
    given = {key for key, value in calc.inputs.items() if value is not None}
    assert given - {*calc.entries, *calc.picks} == set()


@pytest.mark.parametrize("bad", ["0", "-1", "nan"])
def test_zero_negative_and_nan_are_refused_by_name(name, bad):
    calc = mc.cases.case(name).procedure()
    for key in set(numeric_inputs(calc)) - ({"leg_bore", "cylinder_bore"} if bad == "0" else set()):
        with pytest.raises(mc.InputError, match=f"^{key} = "):
            calc.but(**{key: f"{bad} {calc[key].kind.unit}"})


@pytest.mark.parametrize("factor", [1e-3, 0.3, 3, 1e3])
def test_an_extreme_input_gives_a_sheet_or_an_input_error(name, factor):
    calc = mc.cases.case(name).procedure()
    for key in numeric_inputs(calc):
        try:
            changed = calc.but(**{key: Amount(calc[key].si * factor, calc[key].kind)})
        except mc.InputError as error:
            assert "diameter" not in key or "bore" in str(error), "a weak shaft is a failed check"
        else:
            assert changed.as_dict()["checks"]
