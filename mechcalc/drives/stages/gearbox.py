"""A bought reducer. It is checked against the maker's ratings, where the file gives them."""

import math
from collections.abc import Sequence

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry
from mechcalc.core.sheet import Sheet
from mechcalc.drives import formulas
from mechcalc.drives.bought_shaft import fit_wheels
from mechcalc.drives.control import Control
from mechcalc.drives.file.fields import ROTATION_WORDS, ROTATIONS, Fields, Free, Name, Quantity
from mechcalc.drives.file.table import Table
from mechcalc.drives.model import Outline
from mechcalc.drives.shaft.layout import named
from mechcalc.drives.stages.stage import RATIO_HINT, Job, OwnShafts, Stage, StageType, efficiency
from mechcalc.drives.stages.wheels import Side, Wheel

FASTEST_WORM = Amount.of(1800, "rpm", k.SPEED)  # of the WP series
NAME = _("Gearbox {number}")
ENDS: dict[Side, str] = {"driver": "input", "driven": "output"}
SHAFTS: dict[Side, Words] = {"driver": _("Input of the gearbox"), "driven": _("Output of the gearbox")}
FROM_MAKER = _("From the maker's catalogue. Without it, this is not checked.")
FIELDS: Fields = {
    "model": Free(
        _("Model"),
        respell=lambda name: str(name) if type(name) is int else name,
        about=_("Its name in the shop, such as WPA 60."),
    ),
    "ratio": Quantity(k.NUMBER("i", _("Speed ratio")), needed=True, hint=RATIO_HINT),
    "efficiency": efficiency(None),
    "output": Name(
        _("Output shaft"),
        lambda: ("in line", "right angle"),
        "in line",
        other_words={
            **dict.fromkeys(("parallel", "sejajar", "segaris"), "in line"),
            **dict.fromkeys(("siku", "tegak lurus", "90°"), "right angle"),
        },
        captions={"in line": _("in line"), "right angle": _("at a right angle")},
        about=_("A worm or bevel reducer has its output at a right angle."),
    ),
    "rotation": Name(
        _("Rotation of the output"),
        lambda: ROTATIONS,
        other_words=ROTATION_WORDS,
        captions=ROTATIONS,
        about=_("Seen from the left end of the next shaft. Leave it out if it is that of the input."),
    ),
    "rated_torque": Quantity(k.TORQUE("T_r", _("Rated output torque")), about=FROM_MAKER),
    "rated_power": Quantity(k.POWER("P_r", _("Rated input power")), about=FROM_MAKER),
    "input_shaft": Quantity(k.LENGTH("d_in", _("Diameter of the input shaft")), about=FROM_MAKER),
    "output_shaft": Quantity(k.LENGTH("d_out", _("Diameter of the output shaft")), about=FROM_MAKER),
    "rated_input_load": Quantity(k.FORCE("F_rin", _("Allowed side load on the input")), about=FROM_MAKER),
    "rated_output_load": Quantity(k.FORCE("F_rout", _("Allowed side load on the output")), about=FROM_MAKER),
}


def _work(s: Sheet, job: Job) -> Stage:
    table, flow = job.table, job.flow
    name, ratio = NAME.format(number=job.number), table.given(s, "ratio")
    T = s.step("output_torque", formulas.output_torque, s["efficiency"], ratio, flow.torque)
    _check_rating(s, job, name, T)
    turns_corner = table["output"] == "right angle"
    reverses = "rotation" in table and (table["rotation"] == "clockwise") != (flow.turning > 0)
    s.assume(_("A gearbox's shaft that carries no wheel is joined by a light, flexible coupling."))
    if "rotation" not in table:
        s.assume(_("The gearbox is bought, and its output turns the same way as its input."))
    if turns_corner:
        s.assume(_("Its output is at a right angle. Each shaft after it is seen from its own left end."))
    if flow.speed.si > FASTEST_WORM.si * (1 + 1e-9):
        message = _("{name} is driven at {speed}. A small worm reducer takes at most {most}.")
        s.advise(message.format(name=name, speed=flow.speed, most=FASTEST_WORM))
    label: Words = _("1:{ratio}").format(ratio=ratio)
    size = _("Ratio {ratio}, for at least {power} at {speed} and an output of {torque}")
    size = size.format(ratio=ratio, power=flow.power, speed=flow.speed, torque=T)
    if "model" in table:
        label, size = (_("{size}; {more}").format(size=table["model"], more=more) for more in (label, size))
    s.part(name, size)
    half = Wheel(_("Coupling {number}").format(number=job.number))
    return Stage(half, half, Outline("reducer", label, turns_corner=turns_corner), ratio, reverses)


def _check_rating(s: Sheet, job: Job, name: Words, T: Entry) -> None:
    table, title = job.table, _("{name}: output torque").format(name=name)
    if "rated_power" in table:
        rated = table.given(s, "rated_power")
        s.check("power", _("{name}: input power").format(name=name), job.flow.power, rated)
    if "rated_torque" in table:
        s.check("torque", title, T, table.given(s, "rated_torque"))
    elif "rated_power" not in table:
        reason = _("The gearbox has no rating. Buy one for at least {torque}, and give its rated_torque.")
        s.unchecked("torque", title, reason.format(torque=T))


def _carry(s: Sheet, table: Table, side: Side, wheels: Sequence[Wheel]) -> None:
    """Wheels that sit straight on the input or output: their bores, and their load across it."""
    end = ENDS[side]
    forces = [(push.size, push.angle) for wheel in wheels for push in wheel.pushes]
    forces += [(wheel.weight, -math.pi / 2) for wheel in wheels if wheel.weight]
    if forces:
        s.heading(SHAFTS[side])
    d = table.given(s, f"{end}_shaft") if f"{end}_shaft" in table else None
    fit_wheels(s.scope(end), wheels, d, _("bored to suit the gearbox"))
    if not forces:
        return
    size = math.hypot(*(sum(F.si * part(angle) for F, angle in forces) for part in (math.cos, math.sin)))
    how, label = _("The resultant of its wheels' forces and weights."), k.FORCE("F_s", _("Side load"))
    F = s.found(f"{end}_load", size, label, how, *(F for F, _angle in forces))
    title, key = named(SHAFTS[side], F.title), f"rated_{end}_load"
    if key in table:
        s.check(f"{end}_load", title, F, table.given(s, key))
    else:
        reason = _("The gearbox's shaft must take {force} across it. Give the maker's limit as {key}.")
        s.unchecked(f"{end}_load", title, reason.format(force=F, key=key))


def _usual_efficiency(table: Table) -> float:
    """Half a per cent lost for each unit of ratio. Small worm reducers lose more, so the torque errs high."""
    return min(0.95, max(0.5, 1 - table.si("ratio") / 200))


TYPE = StageType(
    "gearbox",
    _("gearbox"),
    FIELDS,
    lambda table: table.si("ratio"),
    _work,
    controls=(Control("ratio", _("Gearbox {number}, ratio"), span=(5, 60, 5, "")),),
    first=("rated_torque",),
    other_words=(
        "reducer",
        "speed reducer",
        "gear reducer",
        "worm",
        "worm reducer",
        "worm gearbox",
        "reduktor",
        "girboks",
    ),
    own_shafts=OwnShafts(NAME, SHAFTS["driver"], SHAFTS["driven"], _carry),
    usual_efficiency=_usual_efficiency,
)
