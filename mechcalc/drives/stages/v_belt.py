"""A V-belt stage: its section, pulleys and belts, chosen where the file leaves them open."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from mechcalc.core import kinds as k
from mechcalc.core.amount import Amount
from mechcalc.core.i18n import Words, _
from mechcalc.core.items import Entry, Pick, Unchecked
from mechcalc.core.sheet import Sheet
from mechcalc.drives import formulas
from mechcalc.drives.control import Control
from mechcalc.drives.model import Outline
from mechcalc.drives.stages.choosing import Rank, shortfall, small_then_large, write_best, write_pair
from mechcalc.drives.stages.stage import Job, Stage, StageType, ratio_of
from mechcalc.drives.stages.v_belt_fields import FIELDS, named_belt, tension_of
from mechcalc.drives.stages.wheels import (
    CAST_IRON,
    SIDES,
    Push,
    Side,
    Wheel,
    pointing,
    weight_label,
    wheel_weight,
)
from mechcalc.elements import belts, power, pulleys
from mechcalc.elements.belts import complete_drive, layout, ratings
from mechcalc.tables.belts import R40, Section, sections
from mechcalc.tables.loader import MM
from mechcalc.tables.sources import SULARSO, teaching_table

PULLEYS = tuple(size * MM for size in (50, 53, 56, 60, 63, 67, 71, 75, 80, 85, 90, 95, *R40))
PULLEYS += tuple(10 * size * MM for size in R40 if size <= 250)
PREFERRED_SIZES = teaching_table("ISO 3 (R40)")
FEW_BELTS, MANY_BELTS = 3, 8
GROWTH = 3  # how much larger than usual a pulley may grow, to keep a given number of belts
NONE_PASSES = _("No standard section and pulley passes every check of this stage. These come nearest.")
NAMES = {"driver": _("Driving pulley {number}"), "driven": _("Driven pulley {number}")}


class Option(NamedTuple):
    section: str
    small: float = 0  # the small pulley, where both are open


@dataclass(frozen=True)
class BeltStage:
    job: Job

    @property
    def book(self) -> str | None:
        return ratings.book_named(self.job.table["rating"])

    def write(self, s: Sheet) -> Stage:
        """The smallest section, then the smallest pulley, that needs few belts and passes every check."""
        return write_best(s, self._write, list(self._options()), NONE_PASSES, self._rank, (0, 0, FEW_BELTS))

    def _options(self) -> Iterator[Option]:
        table, book, named = self.job.table, self.book, named_belt(self.job.table)[0]
        has_pulley = any(side in table for side in SIDES)
        if book is None and not (named and has_pulley):
            raise table.refuse(
                _("A typed rating belongs to one section and pulley. Give those as well."), "rating"
            )
        for name in (
            [named] if named else [each for each in sections() if ratings.rated_pulleys(book or "", each)]
        ):
            if has_pulley:
                yield Option(name)
                continue
            low = min(max(sections()[name].smallest_pulley, self.job.least), PULLEYS[-1])
            usual = ratings.rated_pulleys("shigley", name) or (low, low)
            high = (
                1.25
                * max(usual[1], low)
                * (GROWTH if "belts" in table and named and book != "shigley" else 1)
            )
            yield from (Option(name, size) for size in PULLEYS if low <= size <= high)

    def _rank(self, trial: Sheet) -> Rank:
        failed, worst = shortfall(trial)
        too_long = trial["belt_number"].si > sections()[trial.picks["section"].name].numbers[-1]
        count = max(trial["belts"].si, FEW_BELTS) + too_long / 2 if "rating" in trial else math.inf
        if self.book == "shigley":  # stored files rely on this order
            return failed, 0, count
        unsure = any(isinstance(item, Unchecked) for item in trial.items)
        return failed, worst + unsure, count

    def _write(self, s: Sheet, option: Option) -> Stage:
        table, name = self.job.table, _("Belt {number}").format(number=self.job.number)
        how = (
            ""
            if named_belt(table)[0]
            else _("The smallest that passes with three belts, or else with the fewest.")
        )
        section = s.pick("section", option.section, _("Belt section"), sections(), how=how)
        how = _("The smallest standard pulley that suits the belts and has room for its hub.")
        keys = {side: side for side in SIDES}
        diameters = write_pair(s, self.job, keys, option.small, how, _nearest_pulley, PREFERRED_SIZES)
        ratio = s.step("speed_ratio", power.speed_ratio, diameters["driven"], diameters["driver"])
        d, D = (diameters[side] for side in small_then_large(diameters))
        n = self.job.flow.speed
        if d is not diameters["driver"]:
            n = s.step("small_pulley_speed", power.driven_speed, n, ratio)
        drive = self._geometry(s, section, d, D, n, name)
        complete_drive.check_speed(s, name, drive["belt_speed"])
        s.run(
            belts.smallest_pulley,
            section=section,
            small_pulley=d,
            name=name,
            rating=table["rating"],
            smallest_pulley=table.get("smallest_pulley"),
        )
        s.run(
            belts.count_by_rating,
            section=section,
            design_power=self.job.flow.power,
            small_pulley=d,
            belt_speed=drive["belt_speed"],
            belt_length=drive["standard_length"],
            wrap_factor=drive["wrap_factor"],
            belts=table.get("belts"),
            name=name,
            rating=table["rating"],
            large_pulley=D,
            length_factor=table.get("length_factor"),
        )
        if s["belts"].si > MANY_BELTS:
            s.advise(_("So many belts do not share the load evenly. Use larger pulleys or a larger section."))
        if not option.small and "rating" in s.checks and not s.checks["rating"].ok and "belts" in table:
            s.advise(
                _("For so few belts, use larger pulleys: take both out of the file and give ratio instead.")
            )
        self._tensions(s, diameters["driver"], drive["wrap"])
        complete_drive.record(
            s, name, section, drive["belt_number"], s["belts"], drive["centres"], drive["wrap"]
        )
        driver, driven = self._wheels(s, sections()[section.name], section, diameters)
        size = _("{belts} × {section}-{number}").format(
            belts=s["belts"], section=section, number=drive["belt_number"]
        )
        d_1, d_2 = (diameters[side].si for side in SIDES)
        outline = Outline("belt", size, d_1, d_2, drive["centres"].si, table.angle("driver_side"))
        return Stage(driver, driven, outline, ratio)

    def _geometry(self, s: Sheet, section: Pick, d: Entry, D: Entry, n: Entry, name: Words) -> Sheet:
        """The file's `centres` are a trial; `belt_centres` are those that the belt really gives."""
        table, number = self.job.table, named_belt(self.job.table)[1]
        size = sections()[section.name]
        if number is not None and not layout.goes_round(size.length_of(number), d, D):
            reason = _("This belt is too short to go round pulleys of {small} and {large}.")
            raise table.refuse(
                reason.format(small=d, large=D), "belt_number" if "belt_number" in table else "section"
            )
        No = None if number is None else s.given("belt_number", number, layout.BELT_NUMBER)
        C = table.given(s, "centres") if "centres" in table else self._trial_centres(s, size, d, D)
        drive = s.scope(centres="belt_centres")
        with table.blamed("centres"):
            drive.run(
                belts.geometry,
                small_pulley=d,
                large_pulley=D,
                centres=C,
                speed=n,
                belt_number=No,
                section=section,
                rounding=table["rounding"],
                name=name,
            )
        if No and "centres" in table:
            complete_drive.check_length(s, name, drive["centres"], C)
        return drive

    def _trial_centres(self, s: Sheet, size: Section, d: Entry, D: Entry) -> Entry:
        if (
            self.book == "shigley"
            or layout.belt_length(formulas.trial_centres(D.si), d.si, D.si) >= size.shortest
        ):
            return s.step("centres", formulas.trial_centres, D)
        C = layout.centre_distance(layout.auxiliary_length(size.shortest, d.si, D.si), d.si, D.si)
        how = _("For the shortest rated belt, of {length}.").format(length=Amount(size.shortest, k.LENGTH))
        return s.found("centres", C, k.LENGTH("C_0", formulas.trial_centres.title), how, d, D)

    def _tensions(self, s: Sheet, driver: Entry, wrap: Entry) -> None:
        table, torque = self.job.table, self.job.flow.torque
        if tension_of(table) == "installed":
            s.run(belts.installed_tensions, torque=torque, pulley=driver, wrap=wrap, belts=s["belts"])
            pull = _("The belt pulls the driven shaft {direction}, tightened as a maker asks.")
        else:
            s.run(
                belts.tensions, torque=torque, pulley=driver, wrap=wrap, friction=table.given(s, "friction")
            )
            pull = _("The belt pulls the driven shaft {direction}, with the least tension at which it grips.")
        s.assume(pull.format(direction=pointing(table.angle("driver_side"))))

    def _width(self, s: Sheet, size: Section, diameters: dict[Side, Entry]) -> Entry:
        table = self.job.table
        if table["pulleys"] == "cast" or "width" in table:
            return pulleys.write_width(s, size, s["belts"], table.get("width"))
        label = k.LENGTH("b", _("Top width of the belt"))
        b = s.found("belt_width", size.top_width, label, _("From the table."), source=SULARSO)
        t = s.step("rim_thickness", pulleys.rim_thickness, diameters[small_then_large(diameters)[1]])
        needed = s.step("width_needed", pulleys.pulley_width, s["belts"], b, t, symbol="B_0")
        return s.step("width", formulas.whole_millimetres, needed)

    def _weight(self, s: Sheet, size: Section, side: Side, D: Entry, width: Entry) -> Entry | None:
        table = self.job.table
        if side == "driver" and self.job.on_motor:
            return None
        if table["pulleys"] == "solid" or f"{side}_mass" in table:
            return wheel_weight(s, table, side, D, width, CAST_IRON)
        return pulleys.write_weight(s, f"{side}_weight", weight_label(side), size, D, width, CAST_IRON)

    def _wheels(
        self, s: Sheet, size: Section, section: Pick, diameters: dict[Side, Entry]
    ) -> Iterator[Wheel]:
        width, label = self._width(s, size, diameters), k.LENGTH("h", _("Height of the belt"))
        h = s.found("belt_height", size.height, label, _("From the table."), source=SULARSO)
        toward_driver = self.job.table.angle("driver_side")
        for side, angle in zip(SIDES, (toward_driver + math.pi, toward_driver), strict=True):
            D, name = diameters[side], NAMES[side].format(number=self.job.number)
            title = _("{name}: diameter under the grooves").format(name=name)
            yield Wheel(
                name,
                self._weight(s, size, side, D, width),
                (Push("belt", s["shaft_load"], angle),),
                width,
                s.step(f"{side}_room", formulas.under_grooves, D, h, title=title),
                size=_("Ø{pitch}, grooves {belts} × {section}, {width} wide").format(
                    pitch=D, belts=s["belts"], section=section, width=width
                ),
                diameter=D,
            )


def _nearest_pulley(exact: float) -> float:
    return min(PULLEYS, key=lambda size: abs(size - exact))


TYPE = StageType(
    "v-belt",
    _("V-belt"),
    FIELDS,
    ratio_of("driver", "driven"),
    lambda s, job: BeltStage(job).write(s),
    controls=(
        Control("section", _("Belt {number}"), sections),
        Control("driver", _("Driving pulley {number}")),
        Control("centres", _("Centres {number}")),
    ),
    first=("driven",),
    other_words=("belt", "sabuk", "sabuk-v", "van belt"),
    highest_ratio=7,
    why_no_higher=_("The large pulley would be huge, and the belt would barely wrap the small one."),
)
