"""What a picture may give away. The homework shows `symbols=True` beside each student's own numbers."""

import re

import pytest

import mechcalc as mc

EVERY_PICTURE = [(draw, name) for draw in (mc.schematic, mc.free_body) for name in mc.cases.CASES]


def lines(picture):
    return [line.text for line in picture.canvas.lettering]


@pytest.mark.parametrize("language", ["en", "id"])
@pytest.mark.parametrize(("draw", "name"), EVERY_PICTURE)
def test_symbols_show_no_number(draw, name, language):
    mc.set_language(language)
    picture = draw(name, symbols=True)
    # A subscript, as in D₁, and a share, as in T/3, are part of a symbol.
    bare = [re.sub(r"_\{?\w+\}?|(?<=[Tl])/[23]", "", text) for text in [*lines(picture), picture.alt]]
    assert [text for text in bare if re.search(r"\d", text)] == []
    assert any(re.search(r"= \d", text) for text in lines(draw(name)))


def test_a_picture_shows_the_calculations_givens_and_can_leave_out_its_sizes():
    calc = mc.cases.mixer(span="600.5 mm", diameter="35 mm")
    with mc.showing("si", "id"):
        whole, unsized = mc.schematic("mixer", calc), mc.schematic("mixer", calc, sizes=False)
    assert "$l$ = 600,5 mm" in lines(unsized)
    assert set(lines(whole)) - set(lines(unsized)) == {"$d$ = 35 mm"}
    assert whole.png().startswith(b"\x89PNG") and 'alt="Pengaduk bahan tegel' in whole.html()


def test_another_machines_calculation_is_refused():
    with pytest.raises(mc.InputError, match=r"mc\.cases\.blower\(\)"):
        mc.free_body("blower", mc.cases.mixer())
