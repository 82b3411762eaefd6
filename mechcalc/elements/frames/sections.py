"""Cross-sections. Each procedure gives `area`, `second_moment` and `section_modulus`."""

from collections.abc import Sequence

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.errors import InputError
from mechcalc.core.formula import formula
from mechcalc.core.i18n import _
from mechcalc.core.maths import pi, total
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import solids
from mechcalc.elements.refusals import is_list_of_rows
from mechcalc.tables.sources import GEOMETRY

AREA = k.AREA("A", _("Section area"))
SECOND_MOMENT = k.SECOND_MOMENT("I", _("Second moment of area"))
SECTION_MODULUS = k.VOLUME("Z", _("Section modulus"))
OUTER_FIBRE = k.LENGTH("c", _("Distance to the farthest edge"))


@formula("I", SECOND_MOMENT.title, GEOMETRY)
def tube_second_moment(D: u.Length, d: u.Length) -> u.SecondMoment:
    """A ring, about a diameter.

    >>> round(tube_second_moment(50, 40))
    181132
    """
    return pi * (D**4 - d**4) / 64


@formula("Z", SECTION_MODULUS.title, GEOMETRY)
def round_modulus(I: u.SecondMoment, D: u.Length) -> u.Volume:
    """The farthest edge is half the diameter away.

    >>> round_modulus(1000, 20)
    100.0
    """
    return 2 * I / D


@formula("A", AREA.title, GEOMETRY)
def rectangles_area(b: u.Lengths, h: u.Lengths) -> u.Area:
    """Rectangles of width b and height h.

    >>> rectangles_area.evaluate([[10, 2], [2, 8]])
    36.0
    """
    return total(b * h)


@formula("y_c", _("Height of the centroid"), GEOMETRY)
def centroid(b: u.Lengths, h: u.Lengths, y: u.Lengths, A: u.Area) -> u.Length:
    """y is the height of each rectangle's lower edge.

    >>> centroid.evaluate([[10, 2], [2, 10], [0, 2], 40])
    4.0
    """
    return total(b * h * (y + h / 2)) / A


@formula("I", SECOND_MOMENT.title, GEOMETRY)
def parallel_axes(b: u.Lengths, h: u.Lengths, y: u.Lengths, y_c: u.Length) -> u.SecondMoment:
    """Each rectangle about its own centre, then shifted to the centroid with its own area.

    >>> parallel_axes.evaluate([[2], [6], [0], 3])
    36.0
    """
    return total(b * h**3 / 12 + b * h * (y + h / 2 - y_c) ** 2)


@formula("Z", SECTION_MODULUS.title, GEOMETRY)
def section_modulus(I: u.SecondMoment, c: u.Length) -> u.Volume:
    """c reaches from the centroid to the farthest edge.

    >>> round(section_modulus(11.1, 3.59), 1)
    3.1
    """
    return I / c


@procedure(_("Round tube"))
def tube(s: Sheet, *, diameter: Value, bore: Value) -> None:
    """A bore of zero makes it a solid bar.

    >>> round(tube(diameter="50 mm", bore="40 mm")["area"].to("mm²"))
    707
    """
    D = s.given("diameter", diameter, k.LENGTH("D", _("Outside diameter")))
    d = solids.bore_within(s, bore, D)
    s.step("area", solids.ring_area, D, d)
    s.step("section_modulus", round_modulus, s.step("second_moment", tube_second_moment, D, d), D)


@procedure(_("Built-up section"))
def built_up(s: Sheet, *, rectangles: Sequence[tuple[Value, Value, Value]]) -> None:
    """Rectangles as (width, height, height of the lower edge), bent about the horizontal axis.

    >>> round(built_up(rectangles=[("10 mm", "60 mm", "0 mm")])["section_modulus"].to("mm³"))
    6000
    """
    if not is_list_of_rows(rectangles, 3) or not rectangles:
        raise InputError(_("Give rectangles as a list of (width, height, height of the lower edge)."))
    b, h, y = [], [], []
    for i, (width, height, base) in enumerate(rectangles, 1):
        b.append(s.given(f"width_{i}", width, k.LENGTH(f"b_{i}", _("Width {number}").format(number=i))))
        h.append(s.given(f"height_{i}", height, k.LENGTH(f"h_{i}", _("Height {number}").format(number=i))))
        y.append(
            s.given(
                f"base_{i}", base, k.LENGTH(f"y_{i}", _("Lower edge {number}").format(number=i), sign="any")
            )
        )
    y_c = s.step("centroid", centroid, b, h, y, s.step("area", rectangles_area, b, h))
    I = s.step("second_moment", parallel_axes, b, h, y, y_c)
    reach = max(max(y_c.si - low.si, low.si + high.si - y_c.si) for low, high in zip(y, h, strict=True))
    c = s.found("outer_fibre", reach, OUTER_FIBRE, _("From the centroid."), y_c)
    s.step("section_modulus", section_modulus, I, c)
