"""From the least diameter to one that can be bought."""

import math

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import Amount
from mechcalc.core.errors import InputError
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Check, Entry
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, one_of
from mechcalc.elements import labels
from mechcalc.tables import sizes
from mechcalc.tables.loader import marked
from mechcalc.tables.materials import Material
from mechcalc.tables.sources import MECHANICS, SHAFT_DIAMETERS

SHAFT = _("Shaft")
SAFETY_OF_DIAMETER = _("Safety factor of this diameter")
UNLOADED = _("moment and torque are both zero, so there is nothing to size the shaft for.")
OVERSIZED_BELOW = 0.25  # of every limit


@formula("d_req", _("Diameter required"), MECHANICS)
def larger(d_1: u.Length, d_2: u.Length) -> u.Length:
    """The need that governs.

    >>> larger(19.7, 33.7)
    33.7
    """
    return max(d_1, d_2)


@formula("N_d", SAFETY_OF_DIAMETER, MECHANICS)
def safety_of_diameter(N: u.Number, d: u.Length, d_min: u.Length) -> u.Number:
    """d_min has the factor N, and a stress in bending or torsion falls with the cube of the diameter.

    >>> safety_of_diameter(2, 30, 20)
    6.75
    """
    return N * (d / d_min) ** 3


@procedure(_("Standard diameter"))
def standard_diameter(s: Sheet, *, diameter_min: Value, series: str = "metric") -> None:
    """Gives `diameter_standard`: always the next size up, of "metric" or "inch" bar.

    >>> standard_diameter(diameter_min="24.1 mm", series="inch")["diameter_standard"].to("in")
    1.0
    """
    least = s.given("diameter_min", diameter_min, k.LENGTH("d_min", _("Minimum diameter")))
    label = k.LENGTH("d_std", _("Standard diameter"))
    if one_of(series, sizes.SERIES, "series") == "inch":
        how = _("The next size of inch bar.")
        s.choose("diameter_standard", sizes.inch_bar(least.si), label, how, least)
    elif size := sizes.shaft_diameter(least.si):
        how = marked(_("The next size up."), size.status)
        s.choose("diameter_standard", size.value, label, how, least, source=SHAFT_DIAMETERS)
    else:
        s.choose(
            "diameter_standard", math.ceil(least.si * 100) / 100, label, _("Rounded up to 10 mm."), least
        )
        s.advise(_("The table of standard diameters ends at 200 mm. Ask a supplier for the size."))


def moment_and_torque(s: Sheet, moment: Value, torque: Value) -> tuple[Entry, Entry]:
    """The loads on a section, of which one may be zero."""
    M, T = s.given("moment", moment, labels.MOMENT), s.given("torque", torque, labels.TORQUE_OR_NONE)
    if M.si == T.si == 0:
        raise InputError(UNLOADED)
    return M, T


def size_or_check(s: Sheet, least: Entry, diameter: Value | None, name: Words) -> None:
    """Check a given diameter against the minimum; with none given, choose a standard one."""
    if diameter is None:
        s.run(standard_diameter, diameter_min=least)
    else:
        check_strength(s, name, least, s.given("diameter", diameter, labels.DIAMETER))


def check_strength(s: Sheet, name: Words, demand: Entry, limit: Entry) -> None:
    s.check("strength", _("{name}: strength").format(name=name), demand, limit)


def list_as_part(s: Sheet, material: Material, diameter: Entry, length: Amount, name: Words = SHAFT) -> None:
    size = _("{material}, Ø{diameter} × {length}")
    s.part(name, size.format(material=material.name, diameter=diameter, length=length))


def advise_if_oversized(s: Sheet, diameter: Entry, *checks: Check) -> None:
    """`checks` are the ones that depend on the diameter, as stresses, angles or speeds."""
    used = max(check.utilisation for check in checks)
    if used < OVERSIZED_BELOW:
        message = _("At {diameter} the shaft is oversized: no check uses more than {percent} % of its limit.")
        s.advise(message.format(diameter=diameter, percent=math.ceil(100 * used)))
