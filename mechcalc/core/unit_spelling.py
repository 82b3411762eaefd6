"""From a unit as people spell it to the unit that Pint knows.

Pint never sees raw text: it reads PS as petasiemens, Nm as a yarn count, and cp as a cup.
"""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Any, NamedTuple

from mechcalc.core.characters import visible
from mechcalc.core.i18n import Text, _

_SPELLINGS = {
    "micrometer": "um μm micron mikron",
    "millimeter": "mm millimeter millimetre milimeter",
    "centimeter": "cm centimeter centimetre sentimeter",
    "decimeter": "dm",
    "meter": "m meter metre",
    "inch": 'in inch inches inci inchi "',
    "foot": "ft foot feet kaki",
    "liter": "l liter litre",
    "gram": "g gr gram",
    "kilogram": "kg kilogram",
    "metric_ton": "t ton tonne",
    "pound": "lb lbm pound",
    "newton": "n newton",
    "kilonewton": "kn kilonewton",
    "force_kilogram": "kgf kp",
    "force_metric_ton": "tf tonf",
    "force_pound": "lbf",
    "kip": "kip",
    "pascal": "pa pascal",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "gigapascal": "gpa",
    "bar": "bar",
    "psi": "psi",
    "ksi": "ksi kpsi",
    "centipoise": "cp",
    "centistokes": "cst",
    "joule": "j",
    "kilojoule": "kj",
    "watt": "w watt",
    "kilowatt": "kw kilowatt",
    "horsepower": "hp bhp horsepower",
    "metric_horsepower": "ps pk dk cv",
    "second": "s sec second det detik dt dtk",
    "minute": "min minute menit mnt",
    "hour": "h hr hour jam",
    "day": "day hari",
    "week": "week minggu pekan",
    "month": "month bulan bln",
    "common_year": "year yr tahun thn",
    "delta_degree_Celsius": "degc c oc celsius celcius",
    "delta_degree_Fahrenheit": "degf",
    "degree": "° deg degree derajat",
    "radian": "rad radian",
    "revolution": "r rev revolution put putaran",
    "rpm": "rpm",
    "rps": "rps hz",
    "fpm": "fpm",
    "percent": "% percent persen",
    "dimensionless": "1",
}
_NAMES = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_CASE_MATTERS = {"MW": "megawatt", "MN": "meganewton"}
_AS_FORCE = {
    "gram": "force_gram",
    "kilogram": "force_kilogram",
    "metric_ton": "force_metric_ton",
    "pound": "force_pound",
}
_REMARKS = {
    "horsepower": _("mechanical horsepower, 745.7 W"),
    "metric_horsepower": _("metric horsepower, 735.5 W"),
    "metric_ton": _("metric tonne, 1000 kg"),
    "day": _("a day of running without a stop, 24 h"),
    "week": _("a week of running without a stop, 168 h"),
    "month": _("a month of running without a stop, 730.5 h"),
    "common_year": _("a year of running without a stop, 8760 h"),
}
_FORCES, _LENGTHS = "kgf|kg|kn|n|lbf|lbs|lb", "mm|cm|m|in|ft"
_RUN_TOGETHER = re.compile(f"({_FORCES})({_LENGTHS})|(in|ft)(lbf|lbs|lb)")
_FACTOR = re.compile(r'([^\W\d_]+|[°%"]|1)(?:\s*\^\s*\(?(-?[1-9])\)?|(-?[1-9]))?[\s*.·⋅∙×-]*')
_DOTTED = re.compile(r"(?i)\b(r\.p\.[ms]|h\.p|[pd]\.k|p\.s\.i)\b")
_TEMPERATURE = re.compile(r"(?:°\s*|\bdeg(?:ree)?_?|\bderajat\s+)([CF])(?:el[cs]ius|ahrenheit)?\b", re.I)
_WEIGHT = re.compile(r"(?<![a-z])(kg|g|t|ton|lb)f", re.I)
_DIFFERENCE = re.compile(r"\s*(?:[Δ∆]|delta[\s_]*)")
_ZEROS = {"kelvin": 0.0, "delta_degree_Celsius": 273.15, "delta_degree_Fahrenheit": 459.67 / 1.8}
_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("−‐‑‒–—―", "-"),
        **dict.fromkeys("”“″", '"'),
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("⁄∕", "/"),
    }
)
PER_SECOND = _("A speed per second may count radians or revolutions. Give it in rpm, rad/s or rev/s.")

Dimension = frozenset[tuple[str, float]]


class Reading(NamedTuple):
    """One meaning of a spelled unit."""

    pint_name: str
    factor: float  # to SI base units
    dimension: Dimension
    remark: Text | None = None
    zero: float | None = None  # of a temperature scale, in kelvin


@lru_cache(maxsize=1024)
def readings(spelled: str) -> tuple[Reading, ...]:
    """What the unit may mean, literal meaning first; empty when it is no unit that the kit knows."""
    factors = _factors(spelled)
    if factors is None:
        return ()
    remark = next((_REMARKS[name] for name, _power in factors if name in _REMARKS), None)
    meanings = [factors, [(_AS_FORCE.get(name, name), power) for name, power in factors]]
    if factors == [("minute", -1)]:
        meanings.append([("revolution", 1), *factors])  # 1/min on a nameplate counts revolutions
    names = dict.fromkeys(" * ".join(f"{_in_pint(n)} ** {p}" for n, p in m) or "" for m in meanings)
    is_scale = len(factors) == 1 and factors[0][1] == 1 and not _DIFFERENCE.match(spelled)
    zero = _ZEROS.get(factors[0][0]) if is_scale else None
    return tuple(Reading(name, *in_base_units(quantity_of(1.0, name)), remark, zero) for name in names)


def as_mass(spelled: str, dimension: Dimension) -> str:
    """With kg for kgf, where that has this dimension. A lecturer's kg may stand for either.

    >>> as_mass("kgf/mm", readings("kg/m")[0].dimension), as_mass("kgf", readings("N")[0].dimension)
    ('kg/mm', 'kgf')
    """
    mass = _WEIGHT.sub(r"\1", spelled)
    return mass if any(each.dimension == dimension for each in readings(mass)[:1]) else spelled


def plain_characters(text: str) -> str:
    """Without invisible marks, and with the keyboard's sign for each look-alike from a word processor."""
    return visible(text).translate(_LOOKALIKES)


def quantity_of(number: float, pint_name: str) -> Any:
    """A quantity in Pint's application registry, which is the one behind `pint.Quantity`."""
    import pint

    return pint.Quantity(number, _pint_unit(pint_name))


def in_base_units(quantity: Any) -> tuple[float, Dimension]:
    """Size and dimension of a quantity from any registry. Radians count, so rpm differs from 1/s."""
    root = quantity.to_root_units()
    powers = dict(root.unit_items())
    return float(root.magnitude) * 1e-3 ** powers.get("gram", 0), frozenset(powers.items())


@lru_cache(maxsize=256)
def _pint_unit(name: str) -> Any:
    import pint

    return pint.Unit(name)


def _in_pint(name: str) -> str:
    return "(foot / minute)" if name == "fpm" else name


def _factors(spelled: str) -> list[tuple[str, int]] | None:
    text = plain_characters(unicodedata.normalize("NFKC", plain_characters(spelled)))
    text = _DIFFERENCE.sub("", text)
    text = _TEMPERATURE.sub(r" deg\1", _DOTTED.sub(lambda dotted: dotted[0].replace(".", ""), text))
    text = re.sub(r"\bmPa(?=[\s*.·⋅]*s\b)", "millipascal ", text).replace("**", "^").replace("''", '"')
    factors = []
    for index, side in enumerate(re.split(r"/|\bper\b", text)):
        rest = side.strip()
        if rest.startswith("(") and rest.endswith(")"):
            rest = rest[1:-1].strip()
        if index and not rest:
            return None
        while rest:
            match = _FACTOR.match(rest)
            names = _names(match[1]) if match else None
            if not match or not names:
                return None
            powers = [1] * (len(names) - 1) + [int(match[2] or match[3] or 1)]
            factors += [(n, -p if index else p) for n, p in zip(names, powers, strict=True)]
            rest = rest[match.end() :]
    return [factor for factor in factors if factor[0] != "dimensionless"]


def _names(word: str) -> list[str] | None:
    lower = word.lower()
    name = _CASE_MATTERS.get(word) or _NAMES.get(lower)
    if name is None and len(lower) > 2:
        name = _NAMES.get(lower.removesuffix("s"))
    if name:
        return [name]
    pair = _RUN_TOGETHER.fullmatch(lower)
    if pair:
        return [_NAMES[half.removesuffix("s")] for half in pair.groups() if half]
    return _known_to_pint(word)


def _known_to_pint(word: str) -> list[str] | None:
    """A word in its exact letter case, such as J or cP. Not a constant (pi), nor a scale (dB)."""
    import pint

    try:
        name = pint.application_registry.get().get_name(word)  # type: ignore[no-untyped-call]
        one, two = (in_base_units(quantity_of(number, name)) for number in (1.0, 2.0))
    except (pint.PintError, ValueError):
        return None
    is_plain = one[1] and math.isclose(two[0], 2 * one[0]) and not name.endswith("volt_ampere")
    return [name] if is_plain else None
