"""One section by all four methods."""

from mechcalc.core import kinds as k
from mechcalc.core.i18n import _
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import labels
from mechcalc.elements.shafts import concentration
from mechcalc.elements.shafts.diameters import moment_and_torque
from mechcalc.elements.shafts.fatigue_mott import mott, mott_endurance
from mechcalc.elements.shafts.fatigue_shigley import shigley
from mechcalc.elements.shafts.strength import khurmi, sularso_section
from mechcalc.elements.steel import Steel
from mechcalc.tables.materials import Material


@procedure(_("One shaft section by four methods"))
def compare(
    s: Sheet,
    *,
    moment: Value,
    torque: Value,
    material: str | Material = "S45C",
    feature: str = "keyseat",
    design_factor: Value = 2.0,
    km: Value = 1.5,
    kt: Value = 1.0,
    sf1: Value = 6.0,
    sf2: Value = 2.0,
    endurance_strength: Value | None = None,
) -> None:
    """Gives `diameter_sularso`, `diameter_khurmi`, `diameter_mott` and `diameter_shigley`.

    `km` and `kt` are the shock factors of the first two; `feature` is the stress raiser of the last
    two. `endurance_strength` is Mott's corrected one, and is estimated when left out.
    Shigley's diameter is the larger of those for fatigue and for first-cycle yield.

    >>> round(compare(moment="0 N·m", torque="500 N·m")["diameter_shigley"].to("mm"), 2)
    42.56
    """
    M, T = moment_and_torque(s, moment, torque)
    steel = Steel(s, material)
    S_ut, S_y = steel["tensile_strength"], steel["yield_strength"]
    concentration.notch(s, feature)
    notch = s.picks["feature"]
    N = s.given("design_factor", design_factor, labels.SAFETY_FACTOR)
    K_m, K_t = s.given("km", km, labels.KM), s.given("kt", kt, labels.KT)

    s.heading(_("Sularso: one large factor on the tensile strength"))
    by_sularso = s.scope("sularso", sf1="sf1", sf2="sf2").run(
        sularso_section, torque=T, moment=M, tensile_strength=S_ut, sf1=sf1, sf2=sf2, km=K_m, kt=K_t
    )
    s.heading(_("Khurmi: first yield, with no notch and no fatigue"))
    by_khurmi = s.scope("khurmi").run(
        khurmi, moment=M, torque=T, yield_strength=S_y, design_factor=N, km=K_m, kt=K_t
    )
    s.heading(_("Shigley: fatigue, with the notch acting on bending and torsion"))
    by_shigley = s.scope("shigley").run(
        shigley, moment=M, torque=T, tensile_strength=S_ut, yield_strength=S_y, design_factor=N, feature=notch
    )
    s.heading(_("Mott: fatigue, with the notch acting on bending alone"))
    if endurance_strength is None:
        estimate = s.scope("estimate").run(
            mott_endurance, diameter=by_shigley["diameter_min"], tensile_strength=S_ut
        )
        endurance_strength = estimate["endurance_strength"]
    by_mott = s.scope("mott", endurance_strength="endurance_strength").run(
        mott,
        moment=M,
        torque=T,
        yield_strength=S_y,
        endurance_strength=endurance_strength,
        design_factor=N,
        feature=notch,
    )

    s.heading(_("Side by side"))
    for key, name, least in (
        ("diameter_sularso", "Sularso", by_sularso["diameter_min"]),
        ("diameter_khurmi", "Khurmi", by_khurmi["diameter_min"]),
        ("diameter_mott", "Mott", by_mott["diameter_min"]),
        ("diameter_shigley", "Shigley", by_shigley["diameter_required"]),
    ):
        s.found(key, least.si, k.LENGTH("d_min", name), "", least)
