"""A moving picture moves with no kernel and no script, and can be paused."""

import math

import pytest
from browser import offline_page

import mechcalc as mc
from mechcalc.views.schematics.motion import Animation, MovingScene, Pose
from mechcalc.views.schematics.sketches import SKETCHES

MOVING = [name for name in SKETCHES if isinstance(mc.sketch(name), Animation)]
SET_CLOCK = "ms => document.getAnimations().forEach(each => { each.currentTime = ms })"
STATES = "() => [...new Set(document.getAnimations().map(each => each.playState))]"


@pytest.mark.parametrize("name", MOVING)
def test_it_is_light_and_has_no_script(name):
    mc.set_language("id")
    page = mc.sketch(name).html()
    assert len(page) < 250_000
    assert "Jeda" in page
    assert "<script" not in page


def test_the_still_picture_has_each_part_where_it_starts():
    scene = MovingScene(100)
    with scene.moving(lambda time: Pose(10, 20, 90 + 360 * time, wide=2), 1):
        scene.line([(0, 0), (3, 0)])
    assert scene.shapes[0].points.ravel() == pytest.approx([10, 20, 10, 26])


@pytest.mark.browser
def test_the_mark_traces_its_stress_until_it_is_paused(browser):
    def centre(shape):
        box = shape.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    with offline_page(browser) as page:
        page.set_content(mc.sketch("turning_section").html())
        assert page.evaluate(STATES) == ["running"]
        page.get_by_role("checkbox").check()
        assert page.evaluate(STATES) == ["paused"]
        mark, pen = page.locator("path[fill='#f0a030']").all()
        page.evaluate(SET_CLOCK, 1250)  # a quarter of a turn, on the neutral axis
        neutral = centre(mark)[1]
        for turns in (0, 0.1, 0.5, 1.3):
            page.evaluate(SET_CLOCK, 5000 * turns)
            stress = pytest.approx(105 * math.cos(math.tau * turns), abs=1)
            assert [neutral - centre(each)[1] for each in (mark, pen)] == [stress, stress]
        assert page.blocked == []
