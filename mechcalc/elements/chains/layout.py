"""Speed, links, centres and wrap of a chain on two sprockets."""

import math

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import Amount
from mechcalc.core.formula import formula
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.maths import ceil, pi, sqrt
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value, refusal
from mechcalc.elements.belts.layout import CENTRES, wrap_angle
from mechcalc.elements.chains import sprockets
from mechcalc.elements.refusals import require_no_larger
from mechcalc.tables.sources import GEOMETRY, SULARSO

CHAIN = _("Chain")
SMALL_TEETH = k.NUMBER("z_1", _("Teeth on the small sprocket"), whole=True)
LARGE_TEETH = k.NUMBER("z_2", _("Teeth on the large sprocket"), whole=True)
SPROCKET_SPEED = k.SPEED("n_1", _("Speed of the small sprocket"))
LINKS = k.NUMBER("L", _("Number of links"), whole=True)
FASTEST_CHAIN = 10.0
LEAST_WRAP = math.radians(120)
SMOOTH_TEETH, MOST_TEETH = 17, 120
SLOW = 100 * math.tau / 60  # below this speed a sprocket may have fewer teeth
USUAL_PITCHES = (30, 50)


@formula("C_p", _("Centre distance in pitches"), SULARSO)
def centres_in_pitches(C: u.Length, p: u.Length) -> u.Number:
    """The length of a chain is worked in pitches, not in millimetres.

    >>> round(centres_in_pitches(500, 12.7), 2)
    39.37
    """
    return C / p


@formula("L_p", _("Chain length in pitches"), SULARSO)
def length_in_pitches(z_1: u.Count, z_2: u.Count, C_p: u.Number) -> u.Number:
    """Half of each sprocket, the two strands, and a little for their slant.

    >>> round(length_in_pitches(15, 45, 40), 2)
    110.57
    """
    return (z_1 + z_2) / 2 + 2 * C_p + ((z_2 - z_1) / (2 * pi)) ** 2 / C_p


@formula("L", LINKS.title, SULARSO)
def even_links(L_p: u.Number) -> u.Number:
    """Inner and outer links alternate, so the count is rounded up to an even number.

    >>> even_links(110.57)
    112
    """
    return 2 * ceil(L_p / 2)


@formula("A", _("Links in the two strands"), SULARSO)
def free_links(L: u.Number, z_1: u.Count, z_2: u.Count) -> u.Number:
    """The chain, less half of each sprocket.

    >>> free_links(112, 15, 45)
    82.0
    """
    return L - (z_1 + z_2) / 2


@formula("C", _("Centre distance for this chain"), SULARSO)
def centre_distance(p: u.Length, A: u.Number, z_1: u.Count, z_2: u.Count) -> u.Length:
    """The length formula, solved for the centres.

    >>> round(centre_distance(10, 82, 15, 45), 1)
    407.2
    """
    return p / 4 * (A + sqrt(A**2 - 2 * ((z_2 - z_1) / pi) ** 2))


@formula("C_min", _("Centres at which the teeth touch"), GEOMETRY)
def touching_centres(d_k: u.Length, D_k: u.Length) -> u.Length:
    """From the two outside diameters.

    >>> touching_centres(84, 236)
    160.0
    """
    return (d_k + D_k) / 2


@procedure(_("Roller chain geometry"))
def geometry(
    s: Sheet,
    *,
    pitch: Value,
    small_teeth: Value,
    large_teeth: Value,
    centres: Value,
    speed: Value,
    links: Value | None = None,
    name: Words = CHAIN,
) -> None:
    """Gives `chain_speed` and `links_exact` at the given centres, for the small sprocket's `speed`.

    Then the next even number of `links`, with the `centres` and `wrap` that it gives, and checks that
    the sprockets clear each other. A given `links` takes the place of that choice.

    >>> chain = geometry(pitch="15.875 mm", small_teeth=15, large_teeth=45, centres="600 mm", speed="70 rpm")
    >>> chain["links"].to(), round(chain["centres"].to("mm"))
    (108.0, 614)
    """
    p = s.given("pitch", pitch, sprockets.PITCH)
    z_1 = sprockets.given_teeth(s, "small_teeth", small_teeth, SMALL_TEETH)
    z_2 = s.given("large_teeth", large_teeth, LARGE_TEETH)
    require_no_larger(z_1, z_2)
    trial, n = (
        s.given("trial_centres", centres, CENTRES, name="centres"),
        s.given("speed", speed, SPROCKET_SPEED),
    )
    d = s.step(
        "small_diameter", sprockets.pitch_diameter, p, z_1, title=_("Pitch diameter of the small sprocket")
    )
    D = s.step(
        "large_diameter",
        sprockets.pitch_diameter,
        p,
        z_2,
        symbol="D_p",
        title=_("Pitch diameter of the large sprocket"),
    )
    d_k = s.step(
        "small_tip", sprockets.tip_diameter, p, z_1, title=_("Outside diameter of the small sprocket")
    )
    D_k = s.step(
        "large_tip",
        sprockets.tip_diameter,
        p,
        z_2,
        symbol="D_k",
        title=_("Outside diameter of the large sprocket"),
    )
    least = s.step("least_centres", touching_centres, d_k, D_k)
    if trial.si <= (d.si + D.si) / 2:
        reason = _("The sprockets overlap. Their centres must be more than {least} apart.")
        raise refusal(_("centres"), trial, reason.format(least=least))
    s.step("chain_speed", sprockets.chain_speed, p, z_1, n)
    exact = s.step(
        "links_exact", length_in_pitches, z_1, z_2, s.step("centres_in_pitches", centres_in_pitches, trial, p)
    )
    L = s.step("links", even_links, exact) if links is None else s.given("links", links, LINKS)
    if L.si <= length_in_pitches(z_1.si, z_2.si, (d.si + D.si) / (2 * p.si)):
        raise refusal(L.key, L, _("This chain is too short to go round the sprockets."))
    C = s.step("centres", centre_distance, p, s.step("free_links", free_links, L, z_1, z_2), z_1, z_2)
    s.step("wrap", wrap_angle, d, D, C, title=_("Wrap on the small sprocket"))
    s.fit("clearance", _("{name}: the sprockets clear each other").format(name=name), least, C)
    _advise(s, z_1, z_2, n)


def _advise(s: Sheet, z_1: Entry, z_2: Entry, n: Entry) -> None:
    if z_1.si < SMOOTH_TEETH and n.si > SLOW:
        message = _(
            "On {teeth} teeth the chain's speed surges by {surge} %. Above 100 rpm, use 17 teeth or more."
        )
        s.advise(message.format(teeth=z_1, surge=round(100 * sprockets.chordal_variation(z_1.si), 1)))
    if z_2.si > MOST_TEETH:
        s.advise(_("A worn chain jumps off a sprocket of more than 120 teeth."))
    if s["links"].si % 2:
        s.advise(
            _("An odd number of links needs an offset link, which is weaker than the rest of the chain.")
        )
    low, high = USUAL_PITCHES
    if not low - 1 <= s["centres"].si / s["pitch"].si <= high + 1:  # even links move the centres by a pitch
        ends = {key: Amount(count * s["pitch"].si, k.LENGTH) for key, count in (("low", low), ("high", high))}
        s.advise(_("A chain runs best on centres of 30 to 50 pitches, here {low} to {high}.").format(**ends))
