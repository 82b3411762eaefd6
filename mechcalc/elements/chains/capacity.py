"""What a chain can carry: its strength against the pull, and its rating against fatigue."""

from functools import partial

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick
from mechcalc.core.maths import pow
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, one_of, refusal
from mechcalc.elements import power
from mechcalc.elements.chains import sprockets
from mechcalc.elements.chains.layout import CHAIN, FASTEST_CHAIN, SMALL_TEETH, SPROCKET_SPEED
from mechcalc.elements.table_values import typed_or_listed
from mechcalc.tables import chains as table
from mechcalc.tables.chains import ANSI
from mechcalc.tables.sources import MOTT, SHIGLEY, SULARSO

DESIGN_POWER = power.design_power.label
STRANDS = k.NUMBER("N", _("Number of strands"), whole=True, most=4)
BREAKING_LOAD = k.FORCE("F_B", _("Breaking load of one strand"))
ALLOWED_LOAD = k.FORCE("F_u", _("Allowed load of one strand"))
REQUIRED_SAFETY = k.NUMBER("Sf_req", _("Safety factor required of the chain"), usual=(6, 15))
RATING = k.POWER("P_0", _("Rating of one strand"))
RATED_TEETH = (11, 45)


@formula("F", _("Pull in the chain"), SULARSO, constants={102: "kgf*m/s/kW"})
def chain_pull(P_d: u.kW, v: u.m_s) -> u.kgf:
    """The tight strand carries it all, so the slower the chain, the harder it is pulled.

    >>> chain_pull(1.5, 0.5)
    306.0
    """
    return 102 * P_d / v


@formula("Sf", _("Safety factor of the chain"), SULARSO)
def chain_safety(N: u.Count, F_B: u.Force, F: u.Force) -> u.Number:
    """Breaking load over pull.

    >>> chain_safety(1, 3200, 400)
    8.0
    """
    return N * F_B / F


@formula("F_a", _("Allowed pull"), SULARSO)
def allowed_pull(K_N: u.Number, F_u: u.Force) -> u.Force:
    """Strands do not share a load evenly, so two carry 1.7 times as much as one.

    >>> allowed_pull(1.7, 300)
    510.0
    """
    return K_N * F_u


@formula("P_L", _("Rating by fatigue of the link plates"), MOTT, valid={"z": RATED_TEETH}, empirical=True)
def plate_rating(K_L: u.Number, z: u.Count, n: u.rpm, p: u.inch) -> u.hp:
    """The newer ANSI formula, which Mott's tables follow. It governs a slow chain.

    >>> round(plate_rating(1, 20, 100, 0.5), 2)
    0.94
    """
    return 0.0044 * K_L * z * pow(n, 0.96) * pow(p, 3 - 0.07 * p)


@formula("P_L", plate_rating.title, SHIGLEY, valid={"z": RATED_TEETH}, empirical=True)
def older_plate_rating(K_L: u.Number, z: u.Count, n: u.rpm, p: u.inch) -> u.hp:
    """The older ANSI formula, which Shigley prints. It is about a quarter lower.

    >>> round(older_plate_rating(1, 20, 100, 0.5), 2)
    0.82
    """
    return 0.004 * K_L * pow(z, 1.08) * pow(n, 0.9) * pow(p, 3 - 0.07 * p)


@formula("P_R", _("Rating by impact of the rollers"), SHIGLEY, empirical=True)
def roller_rating(K_R: u.Number, z: u.Count, n: u.rpm, p: u.inch) -> u.hp:
    """It falls as the speed rises, and governs a fast chain.

    >>> round(roller_rating(17, 20, 2000, 1))
    17
    """
    return 1000 * K_R * pow(z / n, 1.5) * pow(p, 0.8)


@formula("P_0", RATING.title, SHIGLEY)
def strand_rating(P_L: u.kW, P_R: u.kW) -> u.kW:
    """Whichever fails first.

    >>> strand_rating(2.5, 9)
    2.5
    """
    return min(P_L, P_R)


@formula("P_a", _("Rating of the chain"), SHIGLEY)
def chain_rating(K_N: u.Number, P_0: u.kW) -> u.kW:
    """For all its strands.

    >>> chain_rating(2.5, 2)
    5.0
    """
    return K_N * P_0


PLATE_RATINGS = {"mott": plate_rating, "shigley": older_plate_rating}


@procedure(_("Chain strength, by Sularso"))
def strength(
    s: Sheet,
    *,
    chain: str | int | Pick,
    design_power: Value,
    chain_speed: Value,
    strands: Value | None = None,
    breaking_load: Value | None = None,
    allowed_load: Value | None = None,
    required_safety: Value | None = None,
    name: Words = CHAIN,
) -> None:
    """Gives `pull` and `safety_factor`, and checks them against the required factor and the allowed load.

    `breaking_load` and `allowed_load`, of one strand, take the place of the table's.

    >>> round(strength(chain="RS50", design_power="1.5 kW", chain_speed="0.5 m/s")["safety_factor"].to(), 1)
    10.5
    """
    size, N = chain_and_strands(s, chain, strands)
    P_d = s.given("design_power", design_power, DESIGN_POWER)
    F = s.step("pull", chain_pull, P_d, s.given("chain_speed", chain_speed, sprockets.CHAIN_SPEED))
    of_chain = partial(typed_or_listed, s, source=size.source, status=size.status)
    F_B = of_chain("breaking_load", breaking_load, size.breaking_load, BREAKING_LOAD)
    safety = s.step("safety_factor", chain_safety, N, F_B, F)
    required = typed_or_listed(
        s,
        "required_safety",
        required_safety,
        table.strands()[round(N.si)].safety_factor,
        REQUIRED_SAFETY,
        N,
        source=SULARSO,
        status="recalled",
        how=_("6 for one strand, and 8 to 11 for several."),
    )
    s.check("strength", _("{name}: safety against breaking").format(name=name), required, safety)
    title = _("{name}: allowed pull").format(name=name)
    if allowed_load is None and size.allowed_load is None:
        s.unchecked(
            "pull", title, _("No allowed load is listed for this chain. Give its maker's allowed_load.")
        )
        return
    F_u = of_chain("allowed_load", allowed_load, size.allowed_load or 0, ALLOWED_LOAD)
    s.check("pull", title, F, s.step("allowed_pull", allowed_pull, _strand_factor(s, N), F_u))


@procedure(_("Chain rating, by ANSI"))
def rating(
    s: Sheet,
    *,
    chain: str | int | Pick,
    design_power: Value,
    small_teeth: Value,
    speed: Value,
    strands: Value | None = None,
    book: str = "mott",
    rating: Value | None = None,
    name: Words = CHAIN,
) -> None:
    """Gives `plate_rating`, `roller_rating` and the lower, `rating`; checks `chain_rating` against the power.

    `speed` is that of the small sprocket. `book` is "mott" or "shigley", whose plate formulas differ.
    A given `rating`, of one strand, takes the place of the formulas.

    >>> rating(chain=40, design_power="1 kW", small_teeth=20, speed="100 rpm").outcome
    'fails'
    """
    size, N = chain_and_strands(s, chain, strands)
    plates = PLATE_RATINGS[one_of(book, PLATE_RATINGS, "book")]
    P_d = s.given("design_power", design_power, DESIGN_POWER)
    z, n = (
        sprockets.given_teeth(s, "small_teeth", small_teeth, SMALL_TEETH),
        s.given("speed", speed, SPROCKET_SPEED),
    )
    title = _("{name}: rating").format(name=name)
    if rating is not None:
        P_0 = s.given("rating", rating, RATING)
    elif size.rating_factors is None:
        s.unchecked(
            "rating", title, _("A motorcycle chain has no power rating here. Give its maker's rating.")
        )
        return
    else:
        p, how = chain_pitch(s, size), _("From the table.")
        K_L = s.found(
            "plate_factor", size.rating_factors[0], k.NUMBER("K_L", _("Link plate factor")), how, source=ANSI
        )
        K_R = s.found(
            "roller_factor", size.rating_factors[1], k.NUMBER("K_R", _("Roller factor")), how, source=ANSI
        )
        P_L, P_R = (
            s.step("plate_rating", plates, K_L, z, n, p),
            s.step("roller_rating", roller_rating, K_R, z, n, p),
        )
        galling = _("Above 10 m/s the pins may seize, which the rating formulas leave out.")
        too_fast = p.si * z.si * n.to("rpm") / 60 > FASTEST_CHAIN
        P_0 = s.step("rating", strand_rating, P_L, P_R, doubt=galling if too_fast else "")
        s.assume(_("The chain is lubricated as its maker asks. A dry chain wears out far below its rating."))
    s.check("rating", title, P_d, s.step("chain_rating", chain_rating, _strand_factor(s, N), P_0))


def chain_and_strands(s: Sheet, chain: str | int | Pick, strands: Value | None) -> tuple[table.Chain, Entry]:
    """A name such as RS40-2 gives the strands as well."""
    number, named = table.read_chain(chain)
    pick = s.pick("chain", chain if isinstance(chain, Pick) else number, _("Chain number"), table.chains())
    N = s.given("strands", (1 if named is None else named) if strands is None else strands, STRANDS)
    if round(N.si) not in table.strands():  # a pinned line is not held to its label
        raise refusal(N.key, N, _("Choose from: {names}.").format(names=", ".join(map(str, table.strands()))))
    if named and named != N.si and not N.pinned:
        raise refusal(N.key, N, _("This is not what chain = {name} says.").format(name=chain))
    return table.chains()[pick.name], N


def chain_pitch(s: Sheet, size: table.Chain) -> Entry:
    if "pitch" in s:
        return s["pitch"]
    return s.found(
        "pitch",
        size.pitch,
        sprockets.PITCH,
        _("From the table."),
        source=ANSI if size.rating_factors else size.source,
    )


def _strand_factor(s: Sheet, N: Entry) -> Entry:
    if "strand_factor" in s:
        return s["strand_factor"]
    factor, label = table.strands()[round(N.si)].rating_factor, k.NUMBER("K_N", _("Strand factor"))
    return s.found("strand_factor", factor, label, _("From the table."), N, source=MOTT)
