"""A roller chain stage: its chain, sprockets and links, chosen where the file leaves them open."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives.control import Control
from mechcalc.drives.file.fields import Fields, Name, Quantity
from mechcalc.drives.model import Outline
from mechcalc.drives.stages.choosing import OWN_FIGURE, TEETH, small_then_large, write_best, write_pair
from mechcalc.drives.stages.stage import TWO_WHEELS, Job, Stage, StageType, efficiency, ratio_of
from mechcalc.drives.stages.wheels import STEEL, Push, Side, Wheel, pointing, wheel_weight
from mechcalc.elements import chains, power
from mechcalc.elements.belts.layout import CENTRES
from mechcalc.elements.chains import capacity, complete_drive, layout, sprockets
from mechcalc.tables import chains as listed
from mechcalc.tables.sources import MOTT

USUAL_CHAINS = ("35", "40", "50", "60", "80", "100")
USUAL_TEETH, USUAL_PITCHES, MOST_STRANDS = (17, 21, 25), 40, 3
STRAND_SPACING = 1.15  # pitches
NONE_PASSES = _("No standard chain and sprocket passes every check of this stage. These come nearest.")
NAMES = {"driver": _("Driving sprocket {number}"), "driven": _("Driven sprocket {number}")}


def _spelled(typed: object) -> str:
    number, strands = listed.read_chain(typed)
    return number if strands is None else f"{number}-{strands}"


FIELDS: Fields = {
    "chain": Name(
        _("Chain number"),
        listed.chains,
        is_open=True,
        respell=_spelled,
        about=_("Such as 50, RS40, 428, or 40-2 for two strands."),
    ),
    "driver_teeth": Quantity(k.NUMBER("z_1", _("Teeth on the driver"), whole=True)),
    "driven_teeth": Quantity(k.NUMBER("z_2", _("Teeth on the driven sprocket"), whole=True)),
    "centres": Quantity(CENTRES),
    "links": Quantity(layout.LINKS),
    "strands": Quantity(capacity.STRANDS),
    "book": Name(
        _("Book for the chain's rating"),
        lambda: capacity.PLATE_RATINGS,
        "mott",
        about=_("Shigley's older formula rates a slow chain about a quarter lower than Mott's."),
    ),
    "rating": Quantity(capacity.RATING, about=OWN_FIGURE),
    "breaking_load": Quantity(capacity.BREAKING_LOAD, about=OWN_FIGURE),
    "allowed_load": Quantity(capacity.ALLOWED_LOAD, about=OWN_FIGURE),
    "required_safety": Quantity(capacity.REQUIRED_SAFETY, about=OWN_FIGURE),
    "efficiency": efficiency(0.96),
    **TWO_WHEELS,
}


class Option(NamedTuple):
    chain: str
    strands: int
    teeth: int  # on the small sprocket, where both are open


def _work(s: Sheet, job: Job) -> Stage:
    """The fewest strands, then the smallest chain and sprocket, that pass every check."""
    for key in ("rating", "breaking_load", "allowed_load", "links"):
        if key in job.table and "chain" not in job.table:
            raise job.table.refuse(_("This figure belongs to one size of chain. Give chain as well."), key)
    return write_best(s, partial(_write, job=job), list(_options(job)), NONE_PASSES)


def _options(job: Job) -> Iterator[Option]:
    table = job.table
    named, strands = listed.read_chain(table["chain"]) if "chain" in table else (None, None)
    if "strands" in table:
        if strands not in (None, table.si("strands")):
            raise table.refuse(
                _("This is not what chain = {name} says.").format(name=table["chain"]), "strands"
            )
        strands = round(table.si("strands"))
    teeth_open = not any(key in table for key in TEETH.values())
    for count in [strands] if strands is not None else [1] if named else range(1, MOST_STRANDS + 1):
        for number in [named] if named else USUAL_CHAINS:
            roomy = math.ceil(math.pi * job.least / listed.chains()[number].pitch)
            if roomy > USUAL_TEETH[-1] and teeth_open and not named and number != USUAL_CHAINS[-1]:
                continue  # a larger chain makes room for the hub with fewer teeth
            yield from (Option(number, count, z) for z in (_teeth_to_try(job, roomy) if teeth_open else [0]))


def _teeth_to_try(job: Job, roomy: int) -> list[int]:
    assert job.wanted is not None
    most = layout.MOST_TEETH / max(job.wanted.si, 1 / job.wanted.si)
    counts = sorted({max(z, roomy) for z in USUAL_TEETH})
    return [z for z in counts if z <= most] or counts[:1]


def _write(s: Sheet, job: Job, option: Option) -> Stage:
    table, name = job.table, _("Chain {number}").format(number=job.number)
    how = "" if "chain" in table else _("The smallest that passes, with as few strands as can be.")
    chain = s.pick("chain", option.chain, _("Chain number"), listed.chains(), how=how)
    size = listed.chains()[chain.name]
    if "strands" in table or "chain" in table:
        N = s.given("strands", option.strands, capacity.STRANDS)
    else:
        N = s.choose("strands", option.strands, capacity.STRANDS, _("As few as pass."))
    p = capacity.chain_pitch(s, size)
    how = _("Seventeen, or more for the rating or for room for the hub.")
    teeth = write_pair(s, job, TEETH, option.teeth, how)
    small, large = small_then_large(teeth)
    with table.blamed(TEETH[small]):
        sprockets.given_teeth(s, "small_teeth", teeth[small], layout.SMALL_TEETH)
    ratio = s.step("speed_ratio", power.tooth_ratio, teeth["driven"], teeth["driver"])
    P_d = s.given("design_power", job.flow.power, capacity.DESIGN_POWER)
    n = s.given("speed", job.flow.speed, layout.SPROCKET_SPEED)
    if small == "driven":
        n = s.step("small_sprocket_speed", power.driven_speed, n, ratio)
    drive = s.scope(centres="chain_centres", small_diameter=small, large_diameter=large)
    C = _centres(s, job, p, teeth[large])
    with table.blamed("links" if "links" in table else "centres"):
        drive.run(
            chains.geometry,
            pitch=p,
            small_teeth=teeth[small],
            large_teeth=teeth[large],
            centres=C,
            speed=n,
            links=table.get("links"),
            name=name,
        )
    if "links" in table and "centres" in table:
        s.fit("fit", _("{name}: length fits the centres").format(name=name), drive["centres"], C, 2 * p.si)
    complete_drive.check_running(s, s["chain_speed"], s["wrap"], teeth[large], name)
    s.run(
        chains.strength,
        chain=chain,
        design_power=P_d,
        chain_speed=s["chain_speed"],
        strands=N,
        breaking_load=table.get("breaking_load"),
        allowed_load=table.get("allowed_load"),
        required_safety=table.get("required_safety"),
        name=name,
    )
    s.run(
        chains.rating,
        chain=chain,
        design_power=P_d,
        small_teeth=teeth[small],
        speed=n,
        strands=N,
        book=table["book"],
        rating=table.get("rating"),
        name=name,
    )
    complete_drive.record(s, name, chain, N, s["links"], s["pull"])
    toward_driver = table.angle("driver_side")
    s.assume(_("The chain pulls the driven shaft {direction}.").format(direction=pointing(toward_driver)))
    across = size.inner_width + (N.si - 1) * STRAND_SPACING * p.si
    s.found(
        "width",
        across,
        k.LENGTH("B", _("Width of the sprockets")),
        _("About that of the chain's inside."),
        p,
        N,
    )
    number = complete_drive.designation(chain, N)
    label = _("No. {number}, {driver}/{driven} teeth").format(number=number, **teeth)
    outline = Outline("chain", label, s["driver"].si, s["driven"].si, drive["centres"].si, toward_driver)
    driver = _wheel(s, job, "driver", teeth["driver"], number, toward_driver + math.pi)
    return Stage(driver, _wheel(s, job, "driven", teeth["driven"], number, toward_driver), outline, ratio)


def _centres(s: Sheet, job: Job, p: Entry, large_teeth: Entry) -> Entry:
    if "centres" in job.table:
        return job.table.given(s, "centres")
    pitches = max(USUAL_PITCHES, math.ceil(large_teeth.si / math.pi))
    how = _("Forty pitches, and no less than the large sprocket's diameter.")
    label = CENTRES.called("C_0", _("Trial centre distance"))
    return s.found("centres", pitches * p.si, label, how, p, large_teeth, source=MOTT)


def _wheel(s: Sheet, job: Job, side: Side, teeth: Entry, chain: Words, angle: float) -> Wheel:
    name, d, width = NAMES[side].format(number=job.number), s[side], s["width"]
    title = _("{name}: largest hub that clears the chain").format(name=name)
    return Wheel(
        name,
        None if side == "driver" and job.on_motor else wheel_weight(s, job.table, side, d, width, STEEL),
        (Push("chain", s["shaft_load"], angle),),
        width,
        s.step(f"{side}_room", sprockets.largest_hub, s["pitch"], teeth, title=title),
        size=_("{teeth} teeth, for chain No. {number}").format(teeth=teeth, number=chain),
        diameter=d,
    )


TYPE = StageType(
    "chain",
    _("roller chain"),
    FIELDS,
    ratio_of("driver_teeth", "driven_teeth"),
    _work,
    controls=(
        Control("chain", _("Chain {number}"), listed.chains),
        Control("driver_teeth", _("Driving sprocket {number}"), span=(9, 45, 1, "")),
        Control("centres", _("Centres {number}")),
    ),
    first=("driven_teeth",),
    other_words=("roller chain", "sprocket", "rantai", "rantai rol", "sproket"),
    highest_ratio=7,
    why_no_higher=_("The large sprocket would need more than 120 teeth, and a worn chain would jump off it."),
)
