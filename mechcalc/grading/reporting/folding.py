"""Long mathematics on a phone. No browser wraps MathML, so a page gets a folded copy of each long line."""

import re
from functools import lru_cache
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

_COLUMNS = 35  # about as many digits as fit across 360 px
_SHORT = 500  # characters of MathML, below which nothing is that wide
_BREAKS = ("+", "−", "=")


def with_folded_copies(html: str) -> str:
    """page.css shows either the `whole` line or the `folded` one."""
    return re.sub(r"<math\b.*?</math>", lambda match: _both(match[0]), html, flags=re.DOTALL)


@lru_cache(maxsize=256)  # a class shares its formulas
def _both(mathml: str) -> str:
    if len(mathml) < _SHORT:
        return mathml
    try:
        root = ElementTree.fromstring(re.sub(r' xmlns="[^"]*"', "", mathml))
    except ElementTree.ParseError:
        return mathml
    if _width(root) <= _COLUMNS:
        return mathml
    _fold(root, _COLUMNS)
    folded = ElementTree.tostring(root, encoding="unicode", short_empty_elements=False)
    return f'<span class="whole">{mathml}</span><span class="folded">{folded}</span>'


def _fold(element: Element, columns: float) -> None:
    """Break the widest rows before their signs. Brackets that enclose a row stay around all its lines."""
    if _width(element) <= columns:
        return
    for child in element:
        _fold(child, columns - 2)
    if element.tag not in ("mrow", "msqrt") or _width(element) <= columns:
        return
    fenced = int(element[0].get("fence") == "true")
    inside = list(element)[fenced : len(element) - fenced]
    terms: list[list[Element]] = [[]]
    depth = 0
    for child in inside:
        if child.tag == "mo" and child.text in _BREAKS and not depth and len(terms[-1]) > 2:
            terms.append([])
        depth += (child.text == "(") - (child.text == ")")
        terms[-1].append(child)
    lines = [terms[0]]
    for term in terms[1:]:
        if sum(map(_width, lines[-1] + term)) > columns - 2 * fenced:
            lines.append([])
        lines[-1] += term
    table = Element("mtable", columnalign="left", displaystyle="true")
    for line in lines:
        cell = ElementTree.SubElement(ElementTree.SubElement(table, "mtr"), "mtd")
        cell.extend([Element("mi"), *line])  # so that a leading sign is spaced as one between terms
    if len(lines) > 1:
        element[fenced : len(element) - fenced] = [table]


def _width(element: Element) -> float:
    widths = [_width(child) for child in element]
    if not widths:
        text = element.text or ""
        return len(text) + (1.2 if text in (*_BREAKS, "×") else -0.3 if text in ("(", ")") else 0)
    if element.tag in ("mfrac", "mtable"):
        return max(widths)
    if element.tag in ("msub", "msup", "msubsup"):
        return widths[0] + 0.7 * max(widths[1:], default=0)
    return sum(widths) + 3 * (element.tag in ("msqrt", "mroot"))
