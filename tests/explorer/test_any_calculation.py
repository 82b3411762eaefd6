"""`mc.explore` on a calculation that is listed nowhere."""

from dataclasses import replace

import pytest

import mechcalc as mc
from mechcalc.core.preferences import showing

BEARING = {"dynamic_rating": "20 kN", "speed": "1000 rpm", "required_life": "10000 h"}


def test_a_procedure_gets_sliders_menus_and_presets():
    explorer = mc.explore(
        mc.bearings.life,
        **BEARING | {"speed": ["1000 rpm", "500 rpm"]},
        radial_load=mc.slider(1, 8, "kN", start=2, step=1),
        presets={"Light": {}, "Heavy": {"radial_load": "5 kN"}},
    )
    assert explorer.calc["life_hours"].to("h") == pytest.approx(1e9 / 60_000)  # (20/2)³ million turns
    explorer.knobs["radial_load"].input.value = 3  # 4 kN
    explorer.knobs["speed"].input.index = 1
    assert explorer.calc["life_hours"].to("h") == pytest.approx(125e6 / 30_000) and not explorer.calc.ok
    explorer.load("Heavy")
    assert explorer.calc["life_hours"].to("h") == pytest.approx(64e6 / 60_000)


def test_a_function_of_ones_own_gets_quantities_and_numbers():
    def shared(load, bearings=2):
        return mc.bearings.life(radial_load=f"{load.to('kN') / bearings} kN", **BEARING)

    explorer = mc.explore(
        shared,
        load=mc.slider(2, 6, "kN"),
        bearings=mc.slider(1, 4, step=1),
        presets={"A": {}, "B": {"load": "8 kN"}},
    )
    assert explorer.calc["radial_load"].to("kN") == pytest.approx(2)
    assert explorer.knobs["bearings"].value.si == 2
    explorer.load("B")
    explorer.knobs["bearings"].input.value = 3
    assert explorer.calc["radial_load"].to("kN") == pytest.approx(2)


def test_over_a_calc_kg_is_a_force_and_a_line_is_pinned():
    controls = {"belt_pull": mc.slider(10, 400, "kg", start=50), "design_torque": mc.slider(10, 90, "N·m")}
    explorer = mc.explore(mc.cases.mixer(), **controls, views=["shaft"])
    assert explorer.calc["belt_pull"].to("N") == pytest.approx(490.3325)
    explorer.knobs["design_torque"].input.value = 0
    assert explorer.calc["design_torque"].to("N·m") == pytest.approx(10)


@pytest.mark.parametrize(
    ("model", "inputs", "message"),
    [
        (mc.cases.mixer, {}, "at least one slider"),
        (mc.cases.mixer, {"diamter": mc.slider(20, 50, "mm")}, "diameter"),
        (mc.cases.mixer, {"diameter": mc.slider(20, 50, "kW")}, "power"),
        (mc.cases.mixer, {"diameter": mc.slider(20, 50, "mm"), "views": ["shat"]}, "Did you mean shaft"),
        (lambda size: size, {"size": mc.slider(1, 2)}, "must return a calculation"),
        ("mixer", {"diameter": mc.slider(20, 50, "mm")}, "its own controls"),
    ],
)
def test_a_mistake_is_named(model, inputs, message):
    with pytest.raises(mc.InputError, match=message):
        mc.explore(model, **inputs)


def test_a_calculation_that_checks_nothing_shows_its_results():
    def chain(teeth):
        sizes = {"pitch": "10 mm", "large_teeth": 40, "centres": "400 mm", "speed": "600 rpm"}
        calc = mc.chains.geometry(small_teeth=teeth, **sizes)
        return replace(calc, items=tuple(calc.entries.values()), models={})

    explorer = mc.explore(chain, teeth=mc.slider(15, 25, "teeth", start=20, step=1))
    assert "<b>2 m/s</b>" in explorer.bars.value  # 200 mm a turn, ten turns a second
    assert "mc-absent" in explorer.picture._dom_classes


def test_a_default_with_three_decimals_starts_a_slider_in_indonesian():
    def chain(pitch="15.875 mm"):
        return mc.chains.geometry(
            pitch=pitch, small_teeth=17, large_teeth=45, centres="600 mm", speed="300 rpm"
        )

    with showing(language="id"):
        explorer = mc.explore(chain, pitch=mc.slider(10, 20, "mm"))
    assert explorer.calc["pitch"].to("mm") == pytest.approx(15.875)
