"""A pair of spur gears: their module and width, the check of their teeth, and their forces."""

import math
from bisect import bisect_left
from functools import partial

from mechcalc.core.i18n import _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives.control import Control
from mechcalc.drives.model import Outline
from mechcalc.drives.stages.choosing import TEETH, failures, small_then_large, tried, write_pair
from mechcalc.drives.stages.spur_gears_fields import FACTORS, FIELDS
from mechcalc.drives.stages.stage import Job, Stage, StageType, ratio_of
from mechcalc.drives.stages.wheels import SIDES, STEEL, Push, Side, Wheel, pointing, wheel_weight
from mechcalc.elements import gears, power
from mechcalc.elements.gears import complete_drive, layout, teeth, tooth_forces
from mechcalc.tables import gears as listed
from mechcalc.tables.loader import MM
from mechcalc.tables.sources import SULARSO

USUAL_PINION, PINION_RANGE = 20, (17, 30)
SMALLEST_MODULE = 1.5 * MM  # finer teeth need a better alignment than a welded frame gives
WIDTHS = (6, 8, 10)  # modules
CENTRES_PLAY = 0.05  # modules
NAMES = {"driver": _("Driving gear {number}"), "driven": _("Driven gear {number}")}


def _work(s: Sheet, job: Job) -> Stage:
    """The smallest module, then the narrowest face, whose teeth are strong enough."""
    table = job.table
    if table["method"] == "none":
        return _stage(s, job, *_unrated(s, job))

    def is_strong(module: float, width: int = WIDTHS[-1]) -> bool:
        trial = tried(partial(_rated, job=job, module=module, width=width))
        return trial is not None and all(check.is_fit for check in failures(trial))

    modules = [table.si("module")] if "module" in table else _modules(job)
    if "centres" in table and table.si("centres") < layout.FEWEST_TEETH * modules[0]:
        raise table.refuse(_("No pair of gears fits centres so close."), "centres")
    first_strong = bisect_left(modules, True, key=is_strong) if "module" not in table else 0
    if first_strong == len(modules):
        s.advise(
            _("No standard module that fits is strong enough. Harden the teeth, or make the gears larger.")
        )
    module = modules[min(first_strong, len(modules) - 1)]
    narrower = () if "width" in table else WIDTHS[:-1]
    width = next((each for each in narrower if is_strong(module, each)), WIDTHS[-1])
    return _stage(s, job, *_rated(s, job, module, width))


def _modules(job: Job) -> list[float]:
    """The standard modules that suit the centres, the hub and the face. A wish that none meets is dropped."""
    table, modules = job.table, list(listed.MODULES)

    def pinion_and_gear(m: float) -> list[float]:
        return sorted(z.si for z in _teeth(Sheet({}), job, m).values())

    def meets_centres(m: float) -> bool:
        return abs(m * sum(pinion_and_gear(m)) / 2 - table.si("centres")) <= CENTRES_PLAY * m

    wishes = [
        lambda m: pinion_and_gear(m)[0] >= PINION_RANGE[0],
        lambda m: "centres" not in table or meets_centres(m),
        lambda m: m * pinion_and_gear(m)[0] >= job.least - 1e-9,
        lambda m: "width" not in table or table.si("width") <= teeth.WIDEST * m,
        lambda m: m >= SMALLEST_MODULE,
        lambda m: "centres" in table or pinion_and_gear(m)[0] <= PINION_RANGE[1],
    ]
    for wish in wishes:
        modules = list(filter(wish, modules)) or modules
    return modules


def _teeth(s: Sheet, job: Job, module: float) -> dict[Side, Entry]:
    if "centres" in job.table and job.wanted:
        total = 2 * job.table.si("centres") / module
        fewest = round(total / (1 + max(job.wanted.si, 1 / job.wanted.si)))
        if not any(key in job.table for key in TEETH.values()):
            return _teeth_on_centres(s, job, fewest, round(total))
    fewest = max(USUAL_PINION, math.ceil(job.least / module - 1e-9))
    whole = round(layout.undercut_teeth(math.degrees(job.table.si("pressure_angle"))))
    if whole > fewest and job.table["method"] != "none":
        return write_pair(s, job, TEETH, whole, layout.undercut_teeth.title)
    return write_pair(s, job, TEETH, fewest, _("Twenty, or as many more as make room for the shaft."))


def _teeth_on_centres(s: Sheet, job: Job, fewest: int, total: int) -> dict[Side, Entry]:
    """Equal gears stay equal, even if they then miss the centres: twin rolls must keep in step."""
    assert job.wanted is not None
    most = fewest if math.isclose(job.wanted.si, 1, rel_tol=0.01) else total - fewest
    counts = sorted((fewest, most), reverse=job.wanted.si < 1)
    how = _("As many as the centres and the ratio leave room for.")
    return {
        side: s.choose(TEETH[side], count, job.table.label(TEETH[side]), how, job.wanted)
        for side, count in zip(SIDES, counts, strict=True)
    }


def _rated(s: Sheet, job: Job, module: float, width: int) -> tuple[dict[Side, Entry], Entry]:
    table, name = job.table, _("Gears {number}").format(number=job.number)
    if "module" in table:
        m = table.given(s, "module")
    else:
        how = _("The smallest standard module whose teeth pass, with room for the shaft.")
        m = s.choose("module", module, layout.MODULE, how, source=listed.MODULE_SERIES)
    phi, z = table.given(s, "pressure_angle"), _teeth(s, job, m.si)
    small, large = small_then_large(z)
    pair = s.scope(
        pinion_diameter=small, gear_diameter=large, tooth_ratio="speed_ratio" if small == "driver" else ""
    )
    pair.run(
        gears.geometry, module=m, pinion_teeth=z[small], gear_teeth=z[large], pressure_angle=phi, name=name
    )
    n = job.flow.speed
    if small == "driven":
        n = s.step(
            "pinion_speed",
            power.driven_speed,
            n,
            s.step("speed_ratio", power.tooth_ratio, z["driven"], z["driver"]),
        )
    if "width" in table:
        b = table.given(s, "width")
    else:
        how = _("The narrowest of 6, 8 and 10 modules that passes.")
        b = s.choose("width", width * m.si, table.label("width"), how, m, source=SULARSO)
    pair.run(gears.forces, power=job.flow.power, speed=n, pitch_diameter=s[small], pressure_angle=phi)
    wheels = {wheel: (_made_of(job, wheel), table.get(f"{wheel}_hardness")) for wheel in layout.WHEELS}
    factors = {key: table[key] for key in FACTORS if key in table}
    complete_drive.rate(pair, n, wheels, table["life"], table["method"], factors, name, headings=False)
    return z, b


def _made_of(job: Job, wheel: str) -> str:
    return str(job.table.get(f"{wheel}_material", job.table["material"]))


def _unrated(s: Sheet, job: Job) -> tuple[dict[Side, Entry], Entry]:
    table = job.table
    m, phi = table.given(s, "module"), table.given(s, "pressure_angle")
    z = _teeth(s, job, m.si)
    fewest = min(count.si for count in z.values())
    if fewest < layout.FEWEST_TEETH:
        raise table.refuse(_("A spur gear needs at least {least} teeth.").format(least=layout.FEWEST_TEETH))
    if fewest < round(layout.undercut_teeth(math.degrees(phi.si))):
        s.advise(_("With only {teeth} teeth, the small gear will be undercut.").format(teeth=fewest))
    titles = {"driver": _("Pitch diameter of the driver"), "driven": _("Pitch diameter of the driven wheel")}
    for i, side in enumerate(SIDES, 1):
        s.step(side, layout.gear_diameter, m, z[side], symbol=f"d_{i}", title=titles[side])
    s.step("speed_ratio", power.speed_ratio, s["driven"], s["driver"])
    s.step("centres", layout.gear_centres, s["driver"], s["driven"])
    width = table.given(s, "width") if "width" in table else s.step("width", layout.face_width, m)
    F_t = s.step("tangential_force", power.tangential_force, job.flow.torque, s["driver"])
    s.step("radial_force", tooth_forces.radial_force, F_t, phi)
    title = _("Gears {number}: strength of the teeth").format(number=job.number)
    s.unchecked(
        "teeth",
        title,
        _('The gears count for their ratio and forces only. To rate them, give method = "both".'),
    )
    return z, width


def _stage(s: Sheet, job: Job, z: dict[Side, Entry], width: Entry) -> Stage:
    table, m = job.table, s["module"]
    if "centres" in table:
        wanted = s.given("wanted_centres", table["centres"], table.label("centres"))
        title = _("Gears {number}: they mesh on the centres wanted").format(number=job.number)
        s.fit("centres", title, s["centres"], wanted, CENTRES_PLAY * m.si)

    # The driver's teeth push the driven gear along with them, and the two gears push each other apart.
    toward_driver = table.angle("driver_side")
    along, apart = toward_driver + job.flow.turning * math.pi / 2, toward_driver + math.pi
    pushed = _("On the driven gear, the tangential force acts {along} and the radial force {apart}.")
    s.assume(pushed.format(along=pointing(along), apart=pointing(apart)))

    def wheel(side: Side, turned: float) -> Wheel:
        name = NAMES[side].format(number=job.number)
        title = _("{name}: largest bore, with its keyway").format(name=name)
        size = _("{teeth} teeth, module {module}, {width} wide").format(teeth=z[side], module=m, width=width)
        if table["method"] != "none":
            material = _made_of(job, "pinion" if side == small_then_large(z)[0] else "gear")
            size = _("{size}; {more}").format(size=size, more=material)
        return Wheel(
            name,
            None
            if side == "driver" and job.on_motor
            else wheel_weight(s, table, side, s[side], width, STEEL),
            (
                Push("tangential", s["tangential_force"], along + turned),
                Push("radial", s["radial_force"], apart + turned),
            ),
            width,
            s.step(f"{side}_room", layout.under_teeth, s[side], m, title=title),
            True,
            size,
            s[side],
        )

    label = _("{driver}/{driven} teeth, module {module}").format(**z, module=m)
    outline = Outline("gears", label, s["driver"].si, s["driven"].si, s["centres"].si, toward_driver)
    return Stage(wheel("driver", math.pi), wheel("driven", 0), outline, s["speed_ratio"], reverses=True)


TYPE = StageType(
    "gears",
    _("spur gears"),
    FIELDS,
    ratio_of("driver_teeth", "driven_teeth"),
    _work,
    controls=(
        Control("module", _("Module {number}"), span=(1, 10, 0.5, "mm")),
        Control("width", _("Face width {number}")),
    ),
    first=("driver_teeth", "driven_teeth", "centres"),
    other_words=("gear", "spur gear", "spur gears", "roda gigi", "roda gigi lurus"),
    highest_ratio=7,
    why_no_higher=_("The large gear would be out of proportion to its pinion."),
)
