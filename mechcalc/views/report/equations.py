"""A step's working as lines of LaTeX that fit the page: no format breaks an equation by itself."""

import re
from collections.abc import Iterator, Sequence

from mechcalc.core.items import Entry
from mechcalc.core.typeset import ATOM, POWER, PRODUCT, Latex, Piece
from mechcalc.core.working import working

# Widths are in ems. The page's text is 39 wide in Word, and Typst and HTML have a little more.
LINE = 35.0
UNBROKEN = 29.0  # a wider bracket, root or fraction is written in a form that can be broken
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.")
_WIDTHS = {
    **dict.fromkeys(("+", "-", "=", r"\times"), 1.25),
    **dict.fromkeys((r"\sqrt", r"\sum"), 1.2),
    **dict.fromkeys((r"\sin", r"\cos", r"\tan", r"\min", r"\max", r"\exp"), 1.9),
    **dict.fromkeys((r"\arcsin", r"\arctan"), 3.0),
    **dict.fromkeys((".", ",", r"\,", r"\ "), 0.28),
    **dict.fromkeys((" ", r"\left", r"\right", r"\text", r"\mathrm"), 0.0),
}
_DEPTHS = {"{": 1, r"\left": 1, "}": -1, r"\right": -1}


class Breakable(Latex):
    """Writes what is too wide for one line without a bar, a root sign or growing brackets."""

    def brackets(self, text: str) -> str:
        return _open_brackets(text) if width(text) > UNBROKEN else super().brackets(text)

    def fraction(self, top: Piece, bottom: Piece) -> Piece:
        if max(width(top.text), width(bottom.text)) <= UNBROKEN:
            return super().fraction(top, bottom)
        return Piece(f"{self.held(top, PRODUCT)} / {self.held(bottom, POWER)}", PRODUCT)

    def power(self, base: Piece, exponent: Piece) -> Piece:
        if width(base.text) <= UNBROKEN:
            return super().power(base, exponent)
        return Piece(f"{_open_brackets(base.text)}^{{{exponent.text}}}", POWER)

    def call(self, name: str, arguments: Sequence[Piece]) -> Piece:
        inside = r";\ ".join(argument.text for argument in arguments)
        if width(inside) <= UNBROKEN or name == "total":
            return super().call(name, arguments)
        if root := {"sqrt": "1/2", "cbrt": "1/3"}.get(name):
            return self.power(Piece(inside), Piece(root))
        return Piece(rf"\mathrm{{{name}}}{_open_brackets(inside)}", ATOM)


BREAKABLE = Breakable()


def equation(entry: Entry) -> list[str]:
    """Symbols, numbers and result. Where they need several lines, each starts with the step's symbol.

    Every line is an equation of its own, because LibreOffice garbles Word's aligned equations.
    """
    work = working(entry, BREAKABLE)
    name, *sides = (side for side in work.chain if side not in work.results)
    sides.append(" = ".join(work.results))
    lines, open_ended = [name], True
    for side in sides:
        first, *rest = broken(side, LINE - width(name) - 2.5)
        if lines == [name] or (open_ended and not rest and width(f"{lines[-1]} = {first}") <= LINE):
            lines[-1] += f" = {first}"
        else:
            lines.append(f"{name} = {first}")
        lines += [rf"\qquad {line}" for line in rest]
        open_ended = not rest
    return lines


def broken(latex: str, room: float) -> list[str]:
    """Lines no wider than `room`. A line starts with its sign, and a product is split only if it must be."""
    lines = [""]
    for term in _split(latex, (" + ", " - ")):
        for piece in [term] if width(term) <= room else _split(term, (r" \times ", " / ", r"\ ")):
            if lines[-1] and width(lines[-1] + piece) > room:
                lines.append("")
            lines[-1] += piece
    return lines


def width(latex: str) -> float:
    """An estimate in ems, on the generous side."""
    return _group(iter(_TOKEN.findall(latex)))


def _open_brackets(latex: str) -> str:
    """Brackets that may stand on different lines."""
    return rf"\lbrack {latex}\rbrack "


def _group(tokens: Iterator[str]) -> float:
    total = 0.0
    while (token := next(tokens, "}")) != "}":
        total += _atom(token, tokens)
    return total


def _atom(token: str, tokens: Iterator[str]) -> float:
    if token == "{":
        return _group(tokens)
    if token == r"\frac":
        return max(_atom(next(tokens), tokens), _atom(next(tokens), tokens)) + 0.3
    if token in ("^", "_"):
        return 0.75 * _atom(next(tokens), tokens)
    return _WIDTHS.get(token, 0.8 if token.isupper() else 0.56)


def _split(latex: str, signs: tuple[str, ...]) -> list[str]:
    """Cut before each of `signs` that stands outside every group."""
    cuts, depth = [0], 0
    for token in _TOKEN.finditer(latex):
        if depth == 0 and token.start() and latex.startswith(signs, token.start()):
            cuts.append(token.start())
        depth += _DEPTHS.get(token[0], 0)
    return [latex[start:end] for start, end in zip(cuts, [*cuts[1:], None], strict=True)]
