"""How a number is printed."""

import math

from mechcalc.core.preferences import current_language

DIGITS = 4
SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def split(value: float, digits: int = DIGITS) -> tuple[str, int]:
    """Digits and power of ten. Numbers from 0.0001 to a million are written out, with power 0.

    >>> split(4565.625), split(78257.07), split(0.21386), split(9.74e6)
    (('4566', 0), ('78257', 0), ('0.2139', 0), ('9.74', 6))
    """
    if value == 0 or not math.isfinite(value):
        return ("0" if value == 0 else str(value)), 0
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    power = int(exponent)
    if -4 <= power < 6:
        mantissa, power = f"{value:.{max(digits - 1 - power, 0)}f}", 0
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa), power


def rounded(value: float, digits: int = DIGITS) -> float:
    """The number that a reader of the printed value keys into a calculator."""
    return float("{}e{}".format(*split(value, digits)))


def round_step(least: float, steps: tuple[float, ...] = (1, 2, 5, 10)) -> float:
    """The smallest of `steps`, times a power of ten, that is at least `least`.

    >>> round_step(13), round_step(500)
    (20.0, 500.0)
    """
    decade = 10.0 ** math.floor(math.log10(least))
    return next(step * decade for step in steps if step * decade >= least * (1 - 1e-9))


def localised(digits: str) -> str:
    """Digits with the decimal mark of the present language."""
    return digits.replace(".", ",") if current_language() == "id" else digits


def number_text(value: float, digits: int = DIGITS) -> str:
    mantissa, power = split(value, digits)
    return localised(mantissa) + (f"×10{str(power).translate(SUPERSCRIPT)}" if power else "")


def number_latex(value: float, digits: int = DIGITS) -> str:
    mantissa, power = split(value, digits)
    sign, body = ("-", mantissa[1:]) if mantissa.startswith("-") else ("", mantissa)
    body = localised(body)
    if "," in body:
        body = rf"\text{{{body}}}"  # a bare comma is punctuation, and gets a space after it
    return sign + body + (rf" \times 10^{{{power}}}" if power else "")
