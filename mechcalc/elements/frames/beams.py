"""A frame member in bending."""

from collections.abc import Sequence

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.errors import InputError
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import labels
from mechcalc.elements.frames.sections import SECOND_MOMENT, SECTION_MODULUS
from mechcalc.elements.models import Member
from mechcalc.elements.refusals import is_list_of_rows
from mechcalc.elements.shafts.analysis import peak
from mechcalc.elements.solver.beam import Beam, LineLoad, PointLoad, position
from mechcalc.elements.statics import bending_stress
from mechcalc.tables.sources import MECHANICS, SOLVER

SPAN = k.LENGTH("l", _("Span"))
LINE_LOAD = k.LINE_LOAD("w", _("Load per length"), sign="any")


@formula("w", LINE_LOAD.title, MECHANICS)
def load_per_length(F: u.Force, l: u.Length) -> u.LineLoad:
    """A force spread evenly along a member.

    >>> round(load_per_length(2241.135, 272), 3)
    8.239
    """
    return F / l


@formula("M", _("Moment at a fixed end"), MECHANICS)
def fixed_end_moment(w: u.LineLoad, l: u.Length) -> u.Moment:
    """A uniform load between two fixed ends.

    >>> round(fixed_end_moment(8239.467, 0.272), 1)
    50.8
    """
    return w * l**2 / 12


@formula("y", _("Mid-span deflection, upward positive"), MECHANICS)
def fixed_deflection(w: u.LineLoad, l: u.Length, E: u.Stress, I: u.SecondMoment) -> u.Length:
    """A uniform load between two fixed ends.

    >>> round(fixed_deflection(8.239467, 272, 200000, 560624.87), 5)
    -0.00105
    """
    return -(w * l**4 / (384 * E * I))


@procedure(_("Frame member"))
def beam(
    s: Sheet,
    *,
    span: Value,
    second_moment: Value,
    section_modulus: Value,
    loads: Sequence[tuple[Value, Value]] = (),
    line_load: Value | None = None,
    ends: str = "pinned",
    elastic_modulus: Value = "200 GPa",
    allowable_stress: Value | None = None,
    name: Words = _("Frame member"),
) -> None:
    """Gives `reaction_a`, `reaction_b`, `moment_max`, `deflection_max` and `bending_stress`.

    `loads` are (force, distance from A) and `line_load` covers the span, all positive downward. A load
    beyond the span overhangs B. `ends` is "pinned" or "fixed".

    >>> section = {"second_moment": "10 cm⁴", "section_modulus": "5 cm³"}
    >>> round(beam(span="1 m", loads=[("1 kN", "0.5 m")], **section)["bending_stress"].to("MPa"))
    50
    """
    if not is_list_of_rows(loads, 2):
        raise InputError(_("Give loads as a list of pairs: (force, distance from support A)."))
    if not loads and line_load is None:
        raise InputError(_("Give loads, a line_load, or both."))
    l = s.given("span", span, SPAN)
    fixed = s.pick("ends", ends, _("Ends"), ("pinned", "fixed")).name == "fixed"
    points = [
        (
            s.given(f"load_{i}", force, labels.load(i, "any")),
            s.given(f"position_{i}", at, labels.position(i, "not negative")),
        )
        for i, (force, at) in enumerate(loads, 1)
    ]
    w = None if line_load is None else s.given("line_load", line_load, LINE_LOAD)
    E = s.given("elastic_modulus", elastic_modulus, labels.ELASTIC_MODULUS)
    I = s.given("second_moment", second_moment, SECOND_MOMENT)
    Z = s.given("section_modulus", section_modulus, SECTION_MODULUS)
    solved = solve(l, E, I, points, w, fixed=fixed)
    for support, (force,) in zip("AB", solved.reactions, strict=True):
        label = k.FORCE(f"R_{support}", _("Reaction at {name}").format(name=support))
        s.found(f"reaction_{support.lower()}", force, label, _("Upward positive."), l, source=SOLVER)
    stress = s.step("bending_stress", bending_stress, peak(s, solved, "moment", l), Z)
    peak(s, solved, "deflection", l, E, I)
    if allowable_stress is not None:
        allowed = s.given("allowable_stress", allowable_stress, labels.ALLOWABLE_STRESS)
        s.check("bending", _("{name}: bending").format(name=name), stress, allowed)
    s.attach("member", Member(name, solved, line=stress.key))


def solve(
    span: Entry,
    E: Entry,
    I: Entry,
    loads: Sequence[tuple[Entry, Entry]],
    line_load: Entry | None = None,
    *,
    fixed: bool = False,
) -> Beam:
    """The member of `beam`, from lines that are already on a sheet."""
    supports = [0.0, position(span.si)]
    points = [PointLoad(position(at.si), [-force.si]) for force, at in loads]
    lines = [LineLoad(0.0, supports[1], [-line_load.si])] if line_load else []
    length = max([supports[1], *(point.at for point in points)])
    return Beam([length], [E.si * I.si], supports, points, lines, supports if fixed else (), planes=1)
