"""Drawings are read back as a CAD program or a PDF reader would read them."""

import sys
from itertools import combinations
from xml.etree import ElementTree

import ezdxf
import pytest
from documents import AWKWARD, MACHINES, machine, pdf_text
from ezdxf.tools.text import plain_text
from hypothesis import example, given, settings
from hypothesis import strategies as st

import mechcalc as mc
from mechcalc.core.sheet import procedure
from mechcalc.elements.models import KeySection, ShaftLayout
from mechcalc.views.drawing import check_destination
from mechcalc.views.drawing.page import TitleBlock, page
from mechcalc.views.drawing.shapes import TEXT_HEIGHT, Callout, Dimension, text_width

HOLLOW = mc.Shaft(
    [("60 mm", "30 mm", "12 mm"), ("2 mm", "27.5 mm"), ("238 mm", "40 mm")], ["20 mm", "280 mm"]
)


def key(diameter, title="Key"):
    return KeySection(title, diameter, diameter / 4, diameter / 5, diameter / 8, 0.003, diameter, 0.0004, 1.0)


def calc_of(layout):
    return procedure("Test rig")(lambda s: s.attach("shaft", layout))()


def cad(calc, folder, **options):
    return ezdxf.readfile(mc.drawing(calc, folder / "shaft.dxf", **options))


def printed(document):
    """The text that each DIMENSION entity shows."""
    dimensions = document.modelspace().query("DIMENSION")
    return sorted(e.plain_text() for d in dimensions for e in d.virtual_entities() if e.dxftype() == "MTEXT")


def words(path):
    if path.suffix == ".pdf":
        return pdf_text(path, "-raw")
    if path.suffix == ".svg":
        return " ".join(e.text for e in ElementTree.parse(path).iterfind(".//{*}text"))
    texts = " ".join(e.dxf.text for e in ezdxf.readfile(path).modelspace().query("TEXT"))
    # In DXF, %%% is a percent sign, which older versions of ezdxf do not read.
    return "%".join(map(plain_text, texts.split("%%%")))


@pytest.mark.parametrize("name", MACHINES)
def test_every_shaft_of_every_machine_is_in_a_sound_dxf(name, tmp_path):
    calc = machine(name)
    document = cad(calc, tmp_path)
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    layouts = [model for model in calc.models.values() if isinstance(model, ShaftLayout)]
    assert len(document.layouts) - 1 == len(layouts) > 0
    space = document.modelspace()
    assert len(space.query("HATCH")) == sum(len(layout.keyseats) for layout in layouts)
    measured = {round(abs(d.get_measurement()), 2) for d in space.query("DIMENSION")}
    for shaft in (layout.shaft for layout in layouts):
        assert {
            round(1000 * size, 2) for size in (shaft.length, *(s.diameter for s in shaft.segments))
        } <= measured


def test_the_crushers_sizes_are_those_of_its_sheet(tmp_path):
    # Seats of 50 mm, 600 mm apart; a 10 × 8 × 28 key, 5 deep, whose middle is 40 mm from the end.
    lengths = ["50", "(550)", "50", "95", "745", "(25)", "(600)"]
    keyseat = ["28", "26", "10", "5"]
    assert printed(cad(mc.cases.crusher(), tmp_path)) == sorted(
        [*lengths, *keyseat, "Ø40", "Ø36", "Ø40", "Ø36"]
    )


def test_a_bare_shaft_has_its_bore_and_a_decimal_comma_in_indonesian(tmp_path):
    sizes = printed(cad(HOLLOW, tmp_path, language="id"))
    assert {"Ø27,5", "lubang Ø12", "2", "60", "300"} <= set(sizes)


def test_a_drawing_in_us_units_is_in_inches(tmp_path):
    document = cad(mc.cases.blower(), tmp_path, units="us")
    assert document.units == ezdxf.units.IN
    assert {"38", "Ø1.8", "Ø5", "(25)"} <= set(printed(document))


@pytest.mark.parametrize("suffix", [".dxf", ".pdf", ".svg"])
def test_a_users_words_come_out_as_typed(suffix, tmp_path):
    calc = calc_of(ShaftLayout(r"part $1$ \P", HOLLOW, ((0.03, key(0.03, "<key> #2")),)))
    found = words(mc.drawing(calc, tmp_path / f"a{suffix}", title=AWKWARD, author="Student {01}"))
    assert [w for w in (AWKWARD, r"part $1$ \P", "<key> #2", "Student {01}") if w not in found] == []


@pytest.mark.parametrize("suffix", [".pdf", ".svg"])
def test_each_shaft_has_its_sheet(suffix, tmp_path):
    found = words(mc.drawing(mc.cases.coffee_grinder(), tmp_path / f"a{suffix}"))
    assert all(part in found for part in ("1 / 2", "2 / 2", "490", "240", "Shaft II"))


def test_only_a_failing_design_is_marked(tmp_path):
    assert "NOT FOR MANUFACTURE" in words(mc.drawing(mc.cases.crusher(), tmp_path / "a.svg"))
    assert "NOT FOR" not in words(mc.drawing(mc.cases.recommended("crusher"), tmp_path / "b.svg"))


def text_boxes(sheet):
    for origin, shapes in sheet.groups:
        for shape in shapes:
            if isinstance(shape, Dimension):
                half = complex(text_width(shape.text), TEXT_HEIGHT) / 2
                yield origin + shape.text_at, complex(half.imag, half.real) if shape.vertical else half
            elif isinstance(shape, Callout):
                half = complex(text_width(shape.text, shape.height), shape.height) / 2
                yield origin + shape.at + half.real * (shape.align == "left"), half


STEPS = st.tuples(st.sampled_from([1, 1.5, 4, 12.7, 76.2, 400]), st.sampled_from([8, 25, 27.25, 60, 127]))


@settings(max_examples=150)
@given(st.lists(STEPS, min_size=1, max_size=14), st.lists(st.floats(0.05, 0.95), max_size=4), st.booleans())
@example([(1, 25), (1, 27.25)] * 15 + [(900, 60)], [0.5], False)
def test_no_text_meets_another_or_leaves_the_frame(steps, places, hollow):
    length = sum(step for step, _diameter in steps)
    segments = [(f"{step} mm", f"{diameter} mm", f"{3 * hollow} mm") for step, diameter in steps]
    shaft = mc.Shaft(segments, [f"{0.1 * length:.2f} mm", f"{0.9 * length:.2f} mm"])
    seats = tuple((x * shaft.length, key(shaft.segment_at(x * shaft.length).diameter)) for x in places)
    sheet = page(
        ShaftLayout("Shaft", shaft, seats), TitleBlock("Long title " * 22, "Student 01", "1 / 1", "Fails.")
    )
    boxes = list(text_boxes(sheet))
    for at, half in boxes:
        assert 20 <= (at - half).real < (at + half).real <= sheet.width - 10
        assert 10 <= (at - half).imag < (at + half).imag <= sheet.height - 10
    for (a, half_a), (b, half_b) in combinations(boxes, 2):
        assert abs((a - b).real) >= (half_a + half_b).real or abs((a - b).imag) >= (half_a + half_b).imag


def test_what_cannot_be_drawn_is_refused_and_leaves_no_file(tmp_path):
    no_shaft = mc.bearings.life(dynamic_rating="10 kN", radial_load="1 kN", speed="100 rpm")
    thin = mc.Shaft([("100 mm", "30 mm", "26 mm")], ["0 mm", "100 mm"])
    for calc, message in [
        (no_shaft, "no shaft"),
        ("mixer", "Give a calculation"),
        (calc_of(ShaftLayout("Tube", thin, ((0.05, key(0.03)),))), "through the wall"),
        (mc.Shaft([("500 m", "30 mm")], ["0 m", "1 m"]), "too large"),
    ]:
        with pytest.raises(mc.InputError, match=message):
            mc.drawing(calc, tmp_path / "a.pdf")
    assert list(tmp_path.iterdir()) == []


def test_an_existing_drawing_is_kept_unless_it_is_to_be_replaced(tmp_path):
    (path := tmp_path / "a.SVG").write_bytes(b"mine")
    with pytest.raises(mc.InputError, match="already exists"):
        mc.drawing(HOLLOW, path)
    assert path.read_bytes() == b"mine"
    assert b"<svg" in mc.drawing(HOLLOW, str(path), replace=True).read_bytes()


def test_only_dxf_needs_the_extra(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ezdxf", None)
    with pytest.raises(mc.InputError, match=r'pip install "\.\[report\]"'):
        check_destination(tmp_path / "a.dxf")
    assert mc.drawing(HOLLOW, tmp_path / "a.svg").exists()
