"""Power, speed and torque, from the load to the motor."""

from mechcalc.core import kinds as k
from mechcalc.core import units as u
from mechcalc.core.amount import Amount
from mechcalc.core.formula import formula
from mechcalc.core.i18n import _
from mechcalc.core.items import Entry
from mechcalc.core.maths import ceil, pi
from mechcalc.core.sheet import Sheet, procedure
from mechcalc.core.typed import Value
from mechcalc.elements import labels, statics
from mechcalc.tables import sizes
from mechcalc.tables.loader import marked
from mechcalc.tables.sources import MECHANICS, MOTORS, MOTT, SULARSO

STARTING_FACTOR = k.NUMBER("f_s", _("Starting factor"), usual=(1, 3))


@formula("omega", _("Angular speed"), MECHANICS, constants={60: "rpm*s"})
def angular_speed(n: u.rpm) -> u.rad_s:
    """One turn is 2π radians.

    >>> round(angular_speed(61.54), 2)
    6.44
    """
    return 2 * pi * n / 60


@formula("T", _("Torque"), MECHANICS, constants={60: "rpm*s"})
def torque(P: u.W, n: u.rpm) -> u.N_m:
    """Power over angular speed.

    >>> round(torque(1424.5, 61.54), 1)
    221.0
    """
    return 60 * P / (2 * pi * n)


@formula("T", _("Torque"), MOTT, constants={63000: "lbf*in*rpm/hp"})
def torque_in_inch_pounds(P: u.hp, n: u.rpm) -> u.lbf_in:
    """The exact constant is 63025.

    >>> torque_in_inch_pounds(100, 600)
    10500.0
    """
    return 63000 * P / n


@formula("P", _("Power"), MECHANICS, constants={60: "rpm*s"})
def power(T: u.N_m, n: u.rpm) -> u.W:
    """Torque times angular speed.

    >>> round(power(221.04, 61.54), 1)
    1424.5
    """
    return 2 * pi * n * T / 60


@formula("P_d", _("Design power"), SULARSO)
def design_power(f_c: u.ServiceFactor, P: u.kW) -> u.kW:
    """The factor covers starting and shock.

    >>> design_power(1.5, 0.75)
    1.125
    """
    return f_c * P


@formula("T", _("Design torque"), SULARSO, constants={9.74e5: "kgf*mm*rpm/kW"})
def design_torque(P_d: u.kW, n: u.rpm) -> u.kgf_mm:
    """The constant is 102 kgf·m/s per kW × 1000 mm per m × 60 s per minute / 2π.

    >>> design_torque(1.125, 240)
    4565.625
    """
    return 9.74e5 * P_d / n


@formula("i", _("Speed ratio"), MECHANICS)
def speed_ratio(D: u.Length, d: u.Length) -> u.Number:
    """Driven over driving diameter.

    >>> speed_ratio(507, 104)
    4.875
    """
    return D / d


@formula("i", _("Speed ratio"), MECHANICS)
def tooth_ratio(z_2: u.Count, z_1: u.Count) -> u.Number:
    """Driven over driving teeth, of gears or sprockets.

    >>> tooth_ratio(45, 15)
    3.0
    """
    return z_2 / z_1


@formula("n_2", _("Driven speed"), MECHANICS)
def driven_speed(n: u.rpm, i: u.Number) -> u.rpm:
    """A ratio above 1 slows down.

    >>> round(driven_speed(300, 4.875), 2)
    61.54
    """
    return n / i


@formula("D", _("Driven pulley diameter"), MECHANICS)
def driven_diameter(d: u.Length, n_1: u.rpm, n_2: u.rpm) -> u.Length:
    """Both rims move at the speed of the belt.

    >>> round(driven_diameter(95, 1425, 900), 1)
    150.4
    """
    return d * n_1 / n_2


@formula("P_2", _("Power after losses"), MECHANICS)
def output_power(eta: u.Number, P: u.kW) -> u.kW:
    """An efficiency is a share of 1.

    >>> output_power(0.95, 2)
    1.9
    """
    return eta * P


@formula("P_m", _("Motor power needed"), MECHANICS)
def motor_power(f_s: u.ServiceFactor, P: u.kW, eta: u.Number) -> u.kW:
    """The load's power, with the losses and an allowance for starting.

    >>> round(motor_power(1.75, 1.4245, 1), 2)
    2.49
    """
    return f_s * P / eta


@formula("T", _("Accelerating torque"), MECHANICS)
def accelerating_torque(I: u.kg_m2, omega: u.rad_s, t: u.s) -> u.N_m:
    """From rest, at a steady rate.

    >>> round(accelerating_torque(6.86, 6.444, 0.2))
    221
    """
    return I * omega / t


@formula("F_t", _("Tangential force"), MECHANICS)
def tangential_force(T: u.Moment, d: u.Length) -> u.Force:
    """The force at the rim of a gear, pulley or shaft of diameter d.

    >>> tangential_force(10500, 20)
    1050.0
    """
    return 2 * T / d


@formula("Q", _("Throughput of one machine"), MECHANICS)
def batch_throughput(m: u.kg, t: u.h) -> u.kg_h:
    """One batch in each cycle.

    >>> round(batch_throughput(50, 0.1))
    500
    """
    return m / t


@formula("z", _("Machines needed"), MECHANICS)
def machines_needed(Q_req: u.kg_h, Q: u.kg_h) -> u.Number:
    """Rounded up to whole machines.

    >>> machines_needed(3000, 650)
    5
    """
    return ceil(Q_req / Q)


@procedure(_("One stage of a drive"))
def stage(s: Sheet, *, power: Value, speed: Value, ratio: Value, efficiency: Value = 1.0) -> None:
    """Speed, power and torque on both sides of a belt or gear stage. A ratio above 1 slows down.

    >>> stage(power="2 kW", speed="1500 rpm", ratio=3)["output_speed"].to("rpm")
    500.0
    """
    P = s.given("power", power, labels.POWER)
    n = s.given("speed", speed, labels.SPEED)
    i = s.given("ratio", ratio, k.NUMBER("i", _("Speed ratio")))
    eta = s.given("efficiency", efficiency, labels.EFFICIENCY)
    s.step("torque", torque, P, n)
    n_2 = s.step("output_speed", driven_speed, n, i)
    if i.si < 1:
        message = _(
            "A ratio below 1 raises the speed, here to {speed}. To slow it down instead, give {ratio}."
        )
        s.advise(message.format(speed=n_2, ratio=Amount(1 / i.si, k.NUMBER)))
    P_2 = s.step("output_power", output_power, eta, P)
    s.step("output_torque", torque, P_2, n_2, symbol="T_2", title=_("Driven torque"))


@procedure(_("Power from a force at a radius"))
def from_force(s: Sheet, *, force: Value, radius: Value, speed: Value) -> None:
    """Gives `torque` and `power`.

    >>> round(from_force(force="200 N", radius="0.1 m", speed="300 rpm")["power"].to("W"))
    628
    """
    F = s.given("force", force, k.FORCE("F", _("Force")))
    r = s.given("radius", radius, k.LENGTH("r", _("Radius")))
    n = s.given("speed", speed, labels.SPEED)
    T = s.step("torque", statics.moment, F, r, symbol="T_0", title=_("Torque"))
    s.step("power", power, T, n, title=_("Required power"))


@procedure(_("Run-up of an inertia"))
def run_up(s: Sheet, *, inertia: Value, speed: Value, time: Value) -> None:
    """Gives `torque`, and `power` at the end of the run-up.

    >>> round(run_up(inertia="2 kg·m²", speed="300 rpm", time="2 s")["torque"].to("N·m"), 1)
    31.4
    """
    I = s.given("inertia", inertia, k.INERTIA("I", _("Moment of inertia")))
    n = s.given("speed", speed, labels.SPEED)
    t = s.given("time", time, k.TIME("t", _("Run-up time")))
    omega = s.step("angular_speed", angular_speed, n)
    T = s.step("torque", accelerating_torque, I, omega, t)
    s.step("power", power, T, n, title=_("Power at the end of run-up"))


@procedure(_("Motor"))
def motor(
    s: Sheet,
    *,
    power: Value,
    starting_factor: Value = 1.0,
    efficiency: Value = 1.0,
    rating: Value | None = None,
) -> None:
    """Gives `power_needed` and the next standard motor, `standard_rating`; checks a given `rating`.

    >>> motor(power="1 kW", efficiency=0.8)["standard_rating"].to("kW")
    1.5
    """
    P = s.given("power", power, labels.POWER)
    f_s = s.given("starting_factor", starting_factor, STARTING_FACTOR)
    eta = s.given("efficiency", efficiency, labels.EFFICIENCY)
    needed = s.step("power_needed", motor_power, f_s, P, eta)
    choose_motor(s, "standard_rating", needed)
    if rating is not None:
        fitted = s.given("rating", rating, k.POWER("P_r", _("Motor rating")))
        s.check("motor", _("Motor power"), needed, fitted)


@procedure(_("Batch capacity"))
def batch_capacity(s: Sheet, *, batch: Value, cycle: Value, demand: Value) -> None:
    """Gives one machine's `throughput`, and how many `machines` meet the demand.

    >>> batch_capacity(batch="50 kg", cycle="6 min", demand="1200 kg/h")["machines"].to()
    3.0
    """
    m = s.given("batch", batch, k.MASS("m", _("Batch")))
    t = s.given("cycle", cycle, k.TIME("t_c", _("Time for one batch")))
    wanted = s.given("demand", demand, k.THROUGHPUT("Q_req", _("Throughput needed")))
    s.step("machines", machines_needed, wanted, s.step("throughput", batch_throughput, m, t))


def choose_motor(s: Sheet, key: str, needed: Entry) -> Entry:
    label = k.POWER("P_std", _("Standard motor"))
    if size := sizes.motor(needed.si):
        return s.choose(
            key, size.value, label, marked(_("The next standard rating."), size.status), needed, source=MOTORS
        )
    s.advise(_("The table of motors ends at 315 kW. Ask a maker for the next size."))
    return s.choose(key, needed.si, label, _("The power needed, as no standard rating is listed."), needed)
